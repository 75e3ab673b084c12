import { expect, test } from 'vitest';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';

// Every kind of step. The hand-written ones show in the rows if they run twice.
const CHANGE = `
  m.alterColumn('book', 'pages', { type: 'bigint' }),
  m.addIndex('book', { name: 'book_title', columns: ['title'] }),
  m.removeColumn('book', 'font'),
  m.runCode(({ query }) => query("UPDATE book SET title = title || '!' WHERE id = 1"), {
    phase: 'expand',
    reverse: ({ query }) => query('UPDATE book SET title = left(title, -1) WHERE id = 1'),
  }),
  m.runSql("UPDATE book SET title = title || '?' WHERE id = 2", { phase: 'contract' })`;

/**
 * Holds the runner at the worst moment of each step, when its work is done and its record is not, and likewise at
 * each batch and each change of state. The name of the connection then says where it is.
 */
const TRIPWIRE = `
  CREATE SCHEMA crash;
  CREATE TABLE crash.passed (point text);
  CREATE FUNCTION crash.hold() RETURNS trigger LANGUAGE plpgsql AS $$
  DECLARE
    record jsonb := to_jsonb(NEW);
    here text := CASE WHEN TG_TABLE_NAME = 'rollout' THEN 'state ' || (record->>'state')
      WHEN record->>'done_at' IS NOT NULL THEN 'step ' || md5(record->>'step_id')
      WHEN record#>>'{progress,done}' <> '0' THEN 'batch ' || (record#>>'{progress,done}') END;
  BEGIN
    IF here NOT IN (SELECT point FROM crash.passed UNION SELECT '') THEN
      PERFORM set_config('application_name', 'teal held at ' || here, true), pg_sleep(600);
    END IF;
    RETURN NEW;
  END $$;
  CREATE TRIGGER hold AFTER INSERT OR UPDATE ON teal.rollout_step FOR EACH ROW EXECUTE FUNCTION crash.hold();
  CREATE TRIGGER hold AFTER INSERT OR UPDATE OF state ON teal.rollout FOR EACH ROW EXECUTE FUNCTION crash.hold();
  ALTER TABLE teal.rollout_step ENABLE ALWAYS TRIGGER hold`;

const HELD = `SELECT substr(application_name, 14) FROM pg_stat_activity
  WHERE datname = current_database() AND application_name LIKE 'teal held at %' AND wait_event = 'PgSleep'
    AND substr(application_name, 14) NOT IN (SELECT point FROM crash.passed)`;

/** Runs a command again and again, killing it one point further on each time, until it ends by itself. */
async function killedEverywhere(project, ...args) {
  for (;;) {
    const command = project.command('rollout', ...args, '--batch-rows', '20');
    let point;
    await expect
      .poll(
        async () => command.child.exitCode !== null || (point = await project.db.value(HELD)) !== undefined,
        { interval: 20 },
      )
      .toBe(true);
    if (point === undefined) return expect(await command.finished).toMatchObject({ code: 0 });
    expect((await command.stop('SIGKILL')).code).toBeNull();
    await project.db.rows('INSERT INTO crash.passed VALUES ($1)', [point]);
  }
}

async function outcome({ db }) {
  const own = `'public'::regnamespace`;
  return {
    rows: await db.rows('SELECT * FROM book ORDER BY id'),
    columns: await db.rows(
      `SELECT table_name, column_name, data_type, is_nullable, column_default FROM information_schema.columns WHERE table_schema = 'public' ORDER BY 1, 2`,
    ),
    indexes: await db.rows(
      `SELECT pg_get_indexdef(indexrelid), indisvalid FROM pg_index WHERE indrelid = 'book'::regclass ORDER BY 1`,
    ),
    constraints: await db.rows(
      `SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = ${own} ORDER BY 1`,
    ),
    triggers: await db.rows(
      `SELECT tgname, tgenabled FROM pg_trigger WHERE tgrelid = 'book'::regclass ORDER BY 1`,
    ),
    functions: await db.rows(`SELECT proname FROM pg_proc WHERE pronamespace = ${own} ORDER BY 1`),
    applied: await db.rows('SELECT id, checksum FROM teal.applied_migration ORDER BY 1'),
    audit: await db.rows(`SELECT row_label, after->>'state' AS state FROM teal.audit_entry ORDER BY id`),
  };
}

async function expectKilledAtEveryStep({ db }, states) {
  const missed = await db.rows(
    `SELECT step_id FROM teal.rollout_step s JOIN teal.rollout r ON r.id = rollout_id
     WHERE NOT at_once AND 'step ' || md5(step_id) NOT IN (SELECT point FROM crash.passed)`,
  );
  expect(missed).toEqual([]);
  const passed = (await db.rows('SELECT point FROM crash.passed')).map(({ point }) => point);
  expect(passed).toEqual(expect.arrayContaining(states));
}

async function twins() {
  const projects = await Promise.all([1, 2].map(() => RolloutProject.create(BOOK_TABLE, someBooks(30))));
  for (const project of projects) project.write('0002_change', CHANGE);
  return projects;
}

test(
  'killed at every step of start and finish, a rollout comes to the result of one that was left alone',
  { timeout: 300_000 },
  async () => {
    const [killed, calm] = await twins();
    await killed.db.rows(TRIPWIRE);
    for (const action of ['start', 'finish']) {
      await Promise.all([killedEverywhere(killed, action), calm.ok('rollout', action)]);
      expect(await outcome(killed)).toEqual(await outcome(calm));
    }
    await expectKilledAtEveryStep(killed, [
      'state expanding',
      'batch 20',
      'batch 30',
      'state expanded',
      'state contracting',
      'state finished',
    ]);
    expect(await killed.db.rows('SELECT * FROM book WHERE id < 3 ORDER BY id')).toEqual([
      { id: 1, title: 'Book 1!', pages: '10' },
      { id: 2, title: 'Book 2?', pages: '20' },
    ]);
    await Promise.all([killed.db.drop(), calm.db.drop()]);
  },
);

test('killed at every step of abort, it comes back to where it began', { timeout: 300_000 }, async () => {
  const project = await RolloutProject.create(BOOK_TABLE, someBooks(30));
  const before = await outcome(project);
  project.write('0002_change', CHANGE);
  await project.ok('rollout', 'start');
  await project.db.rows(
    `${TRIPWIRE}; INSERT INTO crash.passed SELECT 'step ' || md5(step_id) FROM teal.rollout_step WHERE rollout_id = 2`,
  );
  await killedEverywhere(project, 'abort');
  await expectKilledAtEveryStep(project, ['state aborting', 'state aborted']);
  expect(await outcome(project)).toEqual({ ...before, audit: expect.anything() });
  await project.db.drop();
});
