import { createHash } from 'node:crypto';
import { MIGRATIONS } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { migrateTo } from './support/migrate-to.js';

/** The SHA-256 of each released migration. A release adds its own. */
const RELEASED = [
  'cfcb435331c3be21a1dcfc84bf445172b0b7c22374ffb9c4ddb68340b252fb07',
  '4d0577eae5169b68c2da33b1f653a10178ad55a5d4be33c539aa1dd635a873d9',
  'd12cb9cc9af67a983a6a576d4e66a6de981b10d9497d880bef161558c9e75796',
  '6704911f0f4d1e256ba23b18b3da769811debc91db6b64ff2f553cf480c4dcd2',
  '4888603e77b09d11a8aa095bbf97c53c7caf2af8985bffa23bd8abdc401f09b1',
  'b21ca0e6dc95b87ddc7394ab87dda758ea5b63baa7a63176bbdb704acb132e59',
  'b73940ace35292ec3111d4257cfef70b67aaab66af5b4753522f8f68303b369a',
  'b7e44980b10b60f3652f4dfd0dea5fa9fc8dc7cf4e39c7cb18210a5231e74a7b',
  'e4746b887e89b61456c658233d0e546041ca730eb3f41c037caaa296f46059e8',
  'f23ee198e1b4a6ca995ee45b5fffbccddd9e6eb4d319f76b0663cf2ce3fabf2d',
  '48a181af0f8f647cc3239be396f8f73675a6e86516a7657a05d528f94d17b812',
  '54a603b7d04f322b87cbf57661c2c62d5a79fea77aa26ee55aaad72ad9586e4c',
  'd3fe9c978fae934f53ea2d50a6c51a4c4a555387d791acd8d6ee5a047eed1f2e',
];

/** The migrations up to this one need the processes of earlier releases stopped. */
const LAST_UNCHECKED = 13;

/** What the linter has against running this SQL, in one transaction, on the schema of that version. */
async function objections(version: number, sql: string): Promise<string[]> {
  const db = await TestDatabase.create();
  try {
    await migrateTo(db.url, MIGRATIONS.slice(0, version));
    const { stdout, stderr } = await teal(['migration', 'lint', '-', '--json', '--database', db.url], {
      input: `SET LOCAL lock_timeout = 250; ${sql}`,
    });
    expect(stdout, stderr).not.toBe('');
    expect(await db.value('SELECT max(version) FROM teal.migration')).toBe(version);
    const { findings, accepted, notes } = JSON.parse(stdout);
    // Notes count: a dropped unique index is only a note, and Teal's statements name theirs in ON CONFLICT.
    return [...findings, ...accepted, ...notes].map(({ kind = 'note', message }) => `${kind}: ${message}`);
  } finally {
    await db.drop();
  }
}

test('released migrations stay as they are', () => {
  const hashes = MIGRATIONS.map((sql) => createHash('sha256').update(sql).digest('hex'));
  expect(hashes.slice(0, RELEASED.length)).toEqual(RELEASED);
});

test.each(MIGRATIONS.map((sql, index) => ({ version: index + 1, sql })).slice(LAST_UNCHECKED))(
  'migration $version neither blocks nor breaks the release before it',
  async ({ version, sql }) => {
    expect(await objections(version - 1, sql)).toEqual([]);
  },
);

test('nor do the migrations since the last release, in the one transaction that they share', async () => {
  expect(await objections(RELEASED.length, MIGRATIONS.slice(RELEASED.length).join(';\n'))).toEqual([]);
});

test.each([
  [11, /^blocks: .*audit_entry/],
  [12, /^blocks: .*saved_view/],
  [12, /^note: .*ON CONFLICT/],
])('the check objects to migration %i with %s', async (version, objection) => {
  expect(await objections(version - 1, MIGRATIONS[version - 1])).toContainEqual(
    expect.stringMatching(objection),
  );
});

test.each([
  ['breaks-old', 'ALTER TABLE teal.job RENAME title TO heading'],
  ['breaks-old', 'DROP FUNCTION teal.renew_lease'],
  ['tightens', 'ALTER TABLE teal.job ADD CHECK (total > 0) NOT VALID'],
  ['destroys', '\n-- teal-accept destroys, breaks-old: a comment is no way round\nDROP TABLE teal.cache'],
])('the check finds "%s" in %j', async (kind, sql) => {
  expect(await objections(LAST_UNCHECKED, sql)).toContainEqual(expect.stringMatching(`^${kind}: `));
});
