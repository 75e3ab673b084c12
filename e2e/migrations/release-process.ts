// An application: it knows TypeORM and one release's entities, and nothing of Teal.
import { DataSource, EntitySchema } from 'typeorm';
import { CASES, type Row, type Side } from './cases.js';

const [side, url] = process.argv.slice(2) as [Side, string];
let source: DataSource;
let current = CASES[0];

const items = () => source.getRepository<Row>('Item');

export const CALLS = {
  async open(name: string) {
    current = CASES.find((each) => each.name === name)!;
    const entities = current[side].map((each) => new EntitySchema(each));
    source = await new DataSource({ type: 'postgres', url, entities, installExtensions: false }).initialize();
  },
  close: () => source.destroy(),
  read: (id: number) => items().findOneBy({ id }),
  readAll: async () => (await items().find({ order: { id: 'ASC' } })).filter(({ id }) => Number(id) > 0),
  insert: async (rows: Row[]) => void (await items().insert(rows)),
  upsert: async (row: Row, by: string) => void (await items().upsert(row, [by])),
  update: async (id: number, values: Row) => (await items().update({ id }, values)).affected,
  delete: async (id: number) => (await items().delete({ id })).affected,
  also: async (serial: number) => void (await current.also?.[side]?.(source, serial)),
};

process.on(
  'message',
  async ({ id, call, args }: { id: number; call: keyof typeof CALLS; args: unknown[] }) => {
    try {
      process.send!({ id, result: await (CALLS[call] as (...all: unknown[]) => unknown)(...args) });
    } catch (error) {
      process.send!({
        id,
        error: `${side} ${call}: ${(error as Error).message} in ${(error as { query?: string }).query}`,
      });
    }
  },
);
process.on('disconnect', () => process.exit());
