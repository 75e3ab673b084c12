import { connectDatabase, migrateState } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { dropExpiredJobs } from './expiry.js';

test('old jobs and expired files go, and all that a job may still need stays', async () => {
  const db = await TestDatabase.create();
  const state = await connectDatabase(
    { connectionString: db.url },
    { poolSize: 1, statementTimeoutMs: 10_000 },
  );
  onTestFinished(() => state.close().then(() => db.drop()));
  await migrateState(state);
  await db.rows(`
    INSERT INTO teal.job (kind, input, source, schema_name, table_name, actor_name, undoable, after_entry,
      title, state, prepared, created_at, finished_at, file_expires_at)
    SELECT '', '{}', '', '', '', '', false, 0, title, state, prepared, now() - interval '1 year', now() - ended, now() + expires
    FROM (VALUES ('old', 'done', true, interval '31 days', interval '-30 days'), ('expired', 'done', true, '2 days', '-1 day'),
      ('fresh', 'done', true, '1 hour', '23 hours'), ('paused', 'paused', true, NULL, NULL), ('stopped', 'failed', true, '2 days', NULL),
      ('refused', 'failed', false, '1 hour', NULL), ('cancelled', 'cancelled', true, '1 hour', NULL)
    ) given(title, state, prepared, ended, expires);
    INSERT INTO teal.job_file_part SELECT id, 0, '' FROM teal.job WHERE prepared;
    INSERT INTO teal.job_chunk SELECT id, 0, 1, '[1]' FROM teal.job WHERE state <> 'done'`);

  await dropExpiredJobs(state);

  const titles = (from: string) => db.value(`SELECT array_agg(title ORDER BY title) FROM teal.job ${from}`);
  expect(await titles('')).toEqual(['cancelled', 'expired', 'fresh', 'paused', 'refused', 'stopped']);
  expect(await titles('JOIN teal.job_file_part ON job_id = id')).toEqual(['fresh', 'paused', 'stopped']);
  expect(await titles('JOIN teal.job_chunk ON job_id = id')).toEqual(['paused', 'stopped']);
});
