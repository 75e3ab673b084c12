import { readFileSync } from 'node:fs';
import type { Queryable } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lint } from './lint.js';

interface Case {
  id: string;
  sql: string;
  transaction: boolean;
  blocks: boolean;
  breaksOld: boolean;
  tightens: boolean;
}

const read = (name: string) => readFileSync(new URL(`../cases/${name}`, import.meta.url), 'utf8');
const statementsOf = (name: string) =>
  read(name)
    .split('\n')
    .filter((line) => line && !line.startsWith('--'));

let database: TestDatabase;
let session: Queryable;

beforeAll(async () => {
  database = await TestDatabase.create(read('schema.sql') + read('more-schema.sql'));
  // Every case starts from the same catalog, so it is read once.
  const answers = new Map<string, Promise<unknown[]>>();
  session = {
    query: async <T>(text: string) => {
      if (!answers.has(text)) answers.set(text, database.rows(text));
      return structuredClone(await answers.get(text)) as T[];
    },
  };
});
afterAll(() => database.drop());

async function kindsOf(sql: string, transaction = true) {
  const { findings } = await lint(session, [{ file: 'case.sql', sql, transaction }]);
  return [...new Set(findings.map(({ kind }) => kind))].sort();
}

describe('cases measured on PostgreSQL 15', () => {
  test.each(JSON.parse(read('cases.json')) as Case[])('$id', async ({ sql, transaction, ...measured }) => {
    const kinds = await kindsOf(sql, transaction);
    const expected = [
      measured.blocks && 'blocks',
      measured.breaksOld && 'breaks-old',
      measured.tightens && 'tightens',
    ];
    // Lost data was not measured; whatever loses some also breaks the old release here.
    expect(kinds.filter((kind) => !(kind === 'destroys' && measured.breaksOld))).toEqual(
      expected.filter(Boolean),
    );
  });
});

describe('what blocks, measured on the test server', () => {
  const MANY = 5000;
  const WORK = `SELECT coalesce(sum(pg_stat_get_xact_tuples_returned(oid)), 0)::int AS read,
      coalesce(sum(pg_stat_get_xact_tuples_updated(oid) + pg_stat_get_xact_tuples_deleted(oid)) FILTER (WHERE oid = ANY($1)), 0)::int AS locked,
      EXISTS (SELECT FROM pg_locks WHERE pid = pg_backend_pid() AND relation = ANY($1)
        AND mode IN ('ShareLock', 'ShareRowExclusiveLock', 'ExclusiveLock', 'AccessExclusiveLock')) AS stops
    FROM pg_class WHERE relnamespace = 'public'::regnamespace`;

  /** Runs the statements, and sees whether one read many rows under a lock that stops writers, or wrote many. */
  async function blocks(statements: string[]) {
    const old = await database.value(
      `SELECT array_agg(oid) FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p', 'm', 'v')`,
    );
    const work = async () =>
      (await database.rows<{ read: number; locked: number; stops: boolean }>(WORK, [old]))[0];
    await database.rows('BEGIN');
    try {
      for (const statement of statements) {
        const before = await work();
        await database.rows(statement);
        const after = await work();
        if ((after.stops && after.read - before.read > MANY) || after.locked - before.locked > MANY)
          return true;
      }
      return false;
    } finally {
      await database.rows('ROLLBACK');
    }
  }

  test.each(statementsOf('locks.txt'))('%s', async (line) => {
    const statements = line.split(' ;; ');
    const kinds = await kindsOf(statements.join(';\n'));
    expect(kinds).not.toContain('unverified');
    expect(kinds.includes('blocks')).toBe(await blocks(statements));
  });
});

describe('the kinds of finding', () => {
  test.each(statementsOf('kinds.txt'))('%s', async (line) => {
    const [expected, sql] = line.split(/: (.*)/);
    const words = expected.split(' ');
    const kinds = words.filter((word) => word !== 'safe' && word !== '(apart)');
    expect(await kindsOf(sql, !words.includes('(apart)'))).toEqual(kinds);
  });
});
