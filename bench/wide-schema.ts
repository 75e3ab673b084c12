import { Portal } from '@teal/e2e/support/portal.js';
import { TestDatabase, wideSchemaSql } from '@teal/testing';
import { DataSource } from 'typeorm';
import { median, medianTime, printTable, time } from './measure.js';

const STARTS = 5;

/** From starting the process to a ready answer. The first start also creates Teal's schemas. */
async function startTimes(database: string): Promise<number[]> {
  const times: number[] = [];
  while (times.length < STARTS) {
    let portal: Portal | undefined;
    times.push(await time(async () => fetch(`${(portal = await Portal.start({ database })).url}readyz`)));
    await portal?.stop();
  }
  return times;
}

/** The peer: TypeORM's own reading of the same tables, without starting a process. */
async function typeOrmIntrospection(db: TestDatabase): Promise<number> {
  const names = await db.rows<{ name: string }>(
    `SELECT schemaname || '.' || relname AS name FROM pg_stat_user_tables WHERE schemaname !~ '^teal'`,
  );
  const dataSource = await new DataSource({ type: 'postgres', url: db.url }).initialize();
  const runner = dataSource.createQueryRunner();
  const taken = await time(() => runner.getTables(names.map(({ name }) => name)));
  await dataSource.destroy();
  return taken;
}

export async function benchWideSchema(): Promise<void> {
  const [wide, narrow] = [
    await TestDatabase.create(wideSchemaSql()),
    await TestDatabase.create('CREATE TABLE note (id int PRIMARY KEY)'),
  ];
  await wide.rows('ANALYZE');
  const [wideStarts, narrowStarts] = [await startTimes(wide.url), await startTimes(narrow.url)];
  const [wideStart, narrowStart, peer] = [
    median(wideStarts),
    median(narrowStarts),
    await typeOrmIntrospection(wide),
  ];

  const portal = await Portal.start({ database: wide.url });
  const admin = await portal.admin();
  const navigation = await medianTime(21, () => admin.ok('GET', '/sites/admin/models'));
  const list = await medianTime(21, () => admin.model('support.ticket').list());
  await portal.stop();

  const foreignKeys = await wide.value(
    `SELECT count(*) FROM pg_constraint WHERE contype = 'f' AND connamespace::regnamespace::text !~ '^teal'`,
  );
  printTable(
    `400 tables and ${String(foreignKeys)} foreign keys`,
    ['Step', 'ms', 'Ratio'],
    [
      ["First start, creating Teal's schemas", wideStarts[0] ?? 0, ''],
      ['Start to ready', wideStart, `${(wideStart / narrowStart).toFixed(2)} × a start on one table`],
      ['TypeORM reading the same tables', peer, `${(peer / wideStart).toFixed(2)} × Teal's whole start`],
      ["The navigation's list of models", navigation, ''],
      ["One model's list", list, ''],
    ],
  );
  await Promise.all([wide.drop(), narrow.drop()]);
}
