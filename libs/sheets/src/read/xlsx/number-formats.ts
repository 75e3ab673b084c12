import type { Archive } from './archive.js';

/** What a style makes of a number: a date, a time, or a code with leading zeros up to so many digits. */
export type NumberFormat = 'date' | 'time' | number | undefined;

const among = (id: number, ...ranges: (readonly [number, number])[]): boolean =>
  ranges.some(([from, to]) => id >= from && id <= to);

function builtIn(id: number): NumberFormat {
  if (among(id, [18, 21], [32, 33], [45, 47])) return 'time';
  return among(id, [14, 17], [22, 22], [27, 36], [50, 58]) ? 'date' : undefined;
}

function custom(code: string): NumberFormat {
  if (/^0{2,30}$/.test(code)) return code.length;
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, '');
  if (/[yd]/i.test(letters)) return 'date';
  if (/[hs]/i.test(letters)) return 'time';
  return /m/i.test(letters) ? 'date' : undefined;
}

/** By the place of each cell style. */
export async function readNumberFormats(archive: Archive, path: string | undefined): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let within = '';
  if (path === undefined) return [];
  await archive.parseWhole(path, {
    open(tag, { numFmtId, formatCode = '' }) {
      if (tag === 'numFmts' || tag === 'cellXfs') within = tag;
      if (tag === 'numFmt' && within === 'numFmts') codes.set(Number(numFmtId), formatCode);
      if (tag === 'xf' && within === 'cellXfs') ids.push(Number(numFmtId ?? 0));
    },
    close(tag) {
      if (tag === within) within = '';
    },
  });
  return ids.map((id) => (codes.has(id) ? custom(codes.get(id) ?? '') : builtIn(id)));
}
