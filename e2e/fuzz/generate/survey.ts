import type { Client } from '../../support/client.js';
import { exported, FORMATS } from '../../support/transfer.js';

/** What is real in one model, from which requests are made that get past the first check. */
export interface Facts {
  readonly key: string;
  readonly fields: readonly { name: string; widget: string; key: boolean; target?: string }[];
  readonly links: readonly { name: string; target: string }[];
  readonly filters: readonly string[];
  readonly ids: readonly string[];
  readonly rows: readonly Record<string, unknown>[];
  /** Each with the sort that it belongs to. */
  readonly cursors: readonly { o: string; cursor: string }[];
  readonly inlines: readonly { name: string; model: string }[];
  readonly actions: readonly string[];
  readonly files: readonly Buffer[];
}

export type Survey = ReadonlyMap<string, Facts>;

async function factsOf(admin: Client, key: string): Promise<Facts> {
  const model = admin.model(key);
  const { fields, manyToMany, list } = await model.describe();
  const ids = (await model.ids({ limit: '4' })).filter((id) => id !== null);
  const cursors = [];
  for (const { name: o } of fields) {
    const { next, last } = (await model.attempt('rows', { o, limit: '1' })).body;
    cursors.push(...[next, last].filter(Boolean).map((cursor) => ({ o, cursor })));
  }
  return {
    key,
    fields,
    links: manyToMany,
    filters: list.filters.filter(({ suggested }) => suggested).map(({ path }) => path),
    ids,
    rows: await Promise.all(ids.map(async (id) => (await model.row(id)).values)),
    cursors,
    inlines: ids.length > 0 ? Object.values((await model.form(ids[0])).inlines) : [],
    actions: (await model.get('actions')).actions.map(({ name }) => name),
    files: await Promise.all(FORMATS.map((format) => exported(admin, key, { format }))),
  };
}

export async function survey(admin: Client): Promise<Survey> {
  const { models } = await admin.ok('GET', '/sites/admin/models');
  return new Map(await Promise.all(models.map(async ({ key }) => [key, await factsOf(admin, key)])));
}
