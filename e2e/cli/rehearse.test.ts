import { afterAll, beforeAll, expect, test } from 'vitest';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';

let project: RolloutProject;

beforeAll(async () => {
  project = await RolloutProject.create(BOOK_TABLE, someBooks(5));
});
afterAll(() => project?.db.drop());

test('it fails a migration that drops a column which blue reads, and leaves the database alone', async () => {
  project.write(
    '0002_font',
    `m.separateDatabaseAndState({
       stateOperations: [m.removeColumn('book', 'font')],
       databaseOperations: [m.runSql('ALTER TABLE book DROP COLUMN font', { phase: 'expand' })],
     })`,
  );
  const { code, stdout } = await project.run('rollout', 'rehearse');
  expect(stdout).toMatch(
    /^Blue after expand: .*failed\n {2}failed: select on book: column "font" does not exist/,
  );
  expect(stdout).toMatch(/^Green after contract: \d+ passed$/m);
  expect(stdout).toContain('The rehearsal of main/0002_font failed.');
  expect(code).toBe(1);
  expect(await project.db.value(`SELECT count(font)::int FROM book`)).toBe(5);
  expect(await project.db.value('SELECT count(*)::int FROM teal.rollout WHERE NOT at_once')).toBe(0);
});
