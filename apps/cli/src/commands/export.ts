import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { type ExportQuery, routes } from '@teal/contracts';
import { countOf } from '@teal/i18n';
import { errorCode, hasWritableState, TealError } from '@teal/platform';
import { type Format, formatOfName } from '@teal/sheets';
import { type Content, ListExport, UNHURRIED_MS } from '@teal/transfer';
import { ProgressLine } from '../progress-line.js';
import { openAnnouncedState } from '../workspace/announce-state.js';
import { openSubject } from '../workspace/subject.js';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

export interface ExportOptions extends SourceOptions {
  readonly output?: string;
  readonly format?: Format;
  readonly filter?: readonly (readonly [name: string, value: string])[];
  readonly where?: string;
  readonly search?: string;
  readonly order?: string;
  readonly columns?: string;
  readonly shown?: boolean;
  readonly tz?: string;
  readonly bom?: boolean;
  readonly user?: string;
  readonly site?: string;
}

function queryOf({
  output = '',
  format,
  filter = [],
  where,
  search,
  order,
  columns,
  shown,
  tz,
  bom,
}: ExportOptions): ExportQuery {
  const filters = new Map<string, string[]>();
  for (const [name, value] of filter) {
    if (!name.includes('__'))
      throw new TealError('usage', `A filter names its lookup, as in ${name}__exact=${value}.`);
    filters.set(name, [...(filters.get(name) ?? []), value]);
  }
  const given = {
    ...Object.fromEntries(filters),
    ...{ where, q: search, o: order, tz, columns: columns?.split(',').map((name) => name.trim()) },
    ...{
      format: format ?? formatOfName(output),
      values: shown ? 'shown' : 'stored',
      bom: String(bom ?? false),
    },
  };
  const parsed = routes.exportRows.query.safeParse(given);
  if (!parsed.success)
    throw new TealError('usage', parsed.error.issues.map(({ message }) => message).join(' '));
  return parsed.data;
}

/** An export that fails half way leaves no part of itself, and an earlier file as it was. */
async function saveAs(name: string, content: AsyncIterable<Uint8Array>): Promise<void> {
  const existing = await stat(name).catch(() => undefined);
  if (existing && !existing.isFile()) return pipeline(content, createWriteStream(name));
  const path = existing ? await realpath(name) : name;
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(content, createWriteStream(partial, { mode: existing?.mode }));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

async function deliver(content: AsyncIterable<Uint8Array>, output: string | undefined): Promise<void> {
  try {
    await (output === undefined
      ? pipeline(content, process.stdout, { end: false })
      : saveAs(output, content));
  } catch (error) {
    const code = errorCode(error) ?? '';
    // The reader has had enough, as `head` does.
    if (code === 'EPIPE' && output === undefined) return;
    if (!/^E(NOENT|ACCES|ISDIR|NOTDIR|NOSPC|ROFS|PERM)$/.test(code)) throw error;
    throw new TealError('setup', `Teal cannot write to ${output ?? 'standard output'} (${code}).`);
  }
}

export async function exportModel(model: string, options: ExportOptions): Promise<void> {
  const query = queryOf(options);
  const output = options.output === '-' ? undefined : options.output;
  if (query.format === 'xlsx' && output === undefined && process.stdout.isTTY)
    throw new TealError('usage', 'A workbook is not text; name a file with --output.');
  await Workspace.use(options, async (workspace) => {
    const user =
      options.user === undefined
        ? undefined
        : { name: options.user, ...(await openAnnouncedState(workspace)) };
    const { data, access, admin, author } = await openSubject(workspace, model, user, options.site);
    const list = await ListExport.of(access, admin, query);
    // Exporting alone must not create Teal's schema, and works on a replica too.
    if (user ?? (!workspace.readOnly && (await hasWritableState(data)))) {
      const { ledger } = await (await workspace.openSources()).open(admin.model.ref.source);
      await ledger.write((session) => list.record(session, author));
    }
    const progress = new ProgressLine();
    async function* watched(content: Content): AsyncGenerator<Uint8Array> {
      for await (const piece of content) {
        if (output !== undefined || !process.stdout.isTTY)
          progress.show(`Exported ${countOf(content.rows, admin.model)}`);
        yield piece;
      }
    }
    await list.write(data, { timeoutMs: UNHURRIED_MS }, async (content) => {
      await deliver(watched(content), output).finally(() => progress.clear());
      if (output !== undefined) console.error(`Exported ${countOf(content.rows, admin.model)} to ${output}.`);
    });
  });
}
