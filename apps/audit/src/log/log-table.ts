import type { LogEntry } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { Table, TableColumn, TableRow } from '@teal/sheets';
import type { LogSearch } from './log-search.js';

const AT_ONCE = 500;

const json = (value: object): string | null => (Object.keys(value).length > 0 ? JSON.stringify(value) : null);

const COLUMNS: readonly (TableColumn & { readonly of: (entry: LogEntry) => string | null })[] = [
  { heading: 'id', kind: 'text', of: ({ id }) => id },
  { heading: 'at', kind: 'timestamp', of: ({ at }) => at },
  ...(
    [
      'user',
      'address',
      'action',
      'model',
      'table',
      'rowId',
      'rowLabel',
      'message',
      'job',
      'trace',
      'change',
    ] as const
  ).map((name) => ({ heading: name, kind: 'text' as const, of: (entry: LogEntry) => entry[name] })),
  ...(['changes', 'manyToMany', 'inlines', 'erased'] as const).map((name) => ({
    heading: name,
    kind: 'json' as const,
    of: (entry: LogEntry) => json(entry[name]),
  })),
];

/** All that a search finds. It is read a little at a time, so a slow download holds no connection. */
export function logTable(search: LogSearch): Table {
  async function* batches(): AsyncGenerator<TableRow[]> {
    for await (const { entries } of search.stretches(undefined, AT_ONCE))
      yield (await search.present(entries)).map((entry) => COLUMNS.map(({ of }) => of(entry)));
  }
  return { name: t`Audit log`, columns: COLUMNS, batches: batches() };
}
