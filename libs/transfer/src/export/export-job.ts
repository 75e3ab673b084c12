import type { Author } from '@teal/audit-log';
import type { ExportQuery } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type JobKind, type NewJob, tallySentence } from '@teal/jobs';
import { TealError } from '@teal/platform';
import { checkXlsxRows } from '@teal/sheets';
import { ListExport, UNHURRIED_MS } from './list-export.js';

interface Input {
  readonly query: ExportQuery;
  /** By the columns' names, which are the same in every language. */
  readonly headings: readonly string[];
}

const PART_BYTES = 256 * 1024;

const namesOf = (list: ListExport): string[] => list.columns.map(({ name }) => name);

const noItems = (): never => {
  throw new Error('An export has no items.');
};

/** All of it is the preparation, so that the file shows one moment. After a crash it starts over. */
export const exportJob: JobKind<Input, never> = {
  name: 'export',
  long: true,

  /** This also takes the rights on related models, whose fields may be among the columns. */
  async authorize({ access, admin, input }) {
    const names = namesOf(await ListExport.of(access, admin, input.query));
    if (input.headings.some((name) => !names.includes(name)))
      throw new TealError('forbidden', t`You may no longer see every column of this export.`);
  },

  async prepare({ access, admin, input, data, signal, append }) {
    const list = await ListExport.of(access, admin, input.query);
    const limits = { signal, timeoutMs: UNHURRIED_MS };
    const total = await list.count(data, limits);
    if (list.format === 'xlsx') checkXlsxRows(total);
    await list.write(data, limits, async (content) => {
      let [part, size] = [[] as Uint8Array[], 0];
      for await (const piece of content) {
        part.push(piece);
        if ((size += piece.length) < PART_BYTES) continue;
        await append(Buffer.concat(part), { done: content.rows, total });
        [part, size] = [[], 0];
      }
      await append(Buffer.concat(part), { done: content.rows, total: content.rows });
    });
  },

  run: noItems,
  blame: noItems,
  summarize: ({ admin }, tally) => tallySentence((rows) => t`Exported ${rows}.`, admin.model, tally),
};

export function newExportJob(list: ListExport, query: ExportQuery, author: Author): NewJob<Input> {
  const { admin } = list.listing;
  const title = (): string =>
    t`Export ${inSentence(admin.model.labelPlural)} as ${list.format.toUpperCase()}`;
  return {
    kind: exportJob,
    input: { query, headings: namesOf(list) },
    title,
    admin,
    author,
    file: { ...list.file, query },
  };
}
