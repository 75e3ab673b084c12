import { readFileSync } from 'node:fs';

/** Tables that have broken other admin tools. */
export const AWKWARD_SQL: string = readFileSync(new URL('../sql/awkward.sql', import.meta.url), 'utf8');

const AREAS = ['billing', 'catalog', 'crm', 'finance', 'hr', 'logistics', 'marketing', 'support'];
const THINGS = [
  'account',
  'batch',
  'contract',
  'delivery',
  'event',
  'invoice',
  'ledger',
  'payment',
  'shipment',
  'ticket',
];
const KINDS = ['', '_item', '_note', '_rule', '_type'];

/** 400 tables in 8 schemas, each with two foreign keys and one row. */
export function wideSchemaSql(): string {
  const tables = AREAS.flatMap((area) =>
    THINGS.flatMap((thing) => KINDS.map((kind) => `${area}.${thing}${kind}`)),
  );
  const other = (index: number, step: number): string => tables[(index + step) % tables.length] ?? '';
  return [
    ...AREAS.map((area) => `CREATE SCHEMA ${area}`),
    ...tables.flatMap((table) => [
      `CREATE TABLE ${table} (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name varchar(100) NOT NULL,
         status text NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'closed')), amount numeric(12, 2), details jsonb,
         created_at timestamptz NOT NULL DEFAULT now(), parent_id bigint, origin_id bigint)`,
      `INSERT INTO ${table} (name, parent_id, origin_id) VALUES ('First of ${table}', 1, 1)`,
    ]),
    ...tables.map(
      (table, index) =>
        `ALTER TABLE ${table} ADD FOREIGN KEY (parent_id) REFERENCES ${other(index, 1)}, ADD FOREIGN KEY (origin_id) REFERENCES ${other(index, 57)}`,
    ),
  ].join(';\n');
}
