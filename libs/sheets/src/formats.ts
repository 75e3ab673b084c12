export const FORMATS = ['csv', 'xlsx', 'jsonl'] as const;
export type Format = (typeof FORMATS)[number];

export const MEDIA_TYPES: Readonly<Record<Format, string>> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  jsonl: 'application/jsonl; charset=utf-8',
};

const ENDINGS = new Map<string, Format>([
  ['csv', 'csv'],
  ['xlsx', 'xlsx'],
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
]);

export function formatOfName(name: string): Format | undefined {
  return ENDINGS.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '');
}
