import { posix } from 'node:path';
import { t } from '@teal/i18n';
import { unreadable } from '../../limits.js';
import type { Epoch } from '../../serial-dates.js';
import type { Archive } from './archive.js';

export interface Worksheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

/** Where a workbook keeps its parts. */
export interface Workbook {
  readonly sheets: readonly Worksheet[];
  readonly epoch: Epoch;
  readonly stringsPath: string | undefined;
  readonly stylesPath: string | undefined;
}

interface Relationship {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const { dir, base } = posix.parse(part);
  const list = posix.join(dir, '_rels', `${base}.rels`);
  const found: Relationship[] = [];
  if (!archive.has(list)) return found;
  await archive.parseWhole(list, {
    open(tag, { Id: id = '', Type: type = '', Target: target = '' }) {
      const path = posix.resolve('/', dir, target).slice(1);
      if (tag === 'Relationship' && archive.has(path)) found.push({ id, type: posix.basename(type), path });
    },
  });
  return found;
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await relationshipsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.path;
  const related = main?.endsWith('.xml') ? await relationshipsOf(archive, main) : [];
  if (main === undefined || !related.some(({ type }) => type === 'worksheet'))
    throw unreadable(t`The file is a zip archive, but not an XLSX workbook. Save it as .xlsx or CSV.`);
  const sheets: Worksheet[] = [];
  let epoch: Epoch = 1900;
  await archive.parseWhole(main, {
    open(tag, attributes) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) epoch = 1904;
      if (tag !== 'sheet') return;
      const [, id] = Object.entries(attributes).find(([name]) => name.endsWith(':id')) ?? [];
      const path = related.find((each) => each.id === id && each.type === 'worksheet')?.path;
      const { name = '', state = 'visible' } = attributes;
      if (path !== undefined) sheets.push({ name, path, hidden: state !== 'visible' });
    },
  });
  const pathOf = (kind: string): string | undefined => related.find(({ type }) => type === kind)?.path;
  return { sheets, epoch, stringsPath: pathOf('sharedStrings'), stylesPath: pathOf('styles') };
}
