import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { connectDatabase, migrateState } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { storeResults } from './results.js';
import { dropExpiredImports, type Owner, resetUpload, storeUpload } from './uploads.js';

test('the sweep takes expired uploads with their files, and reports that no upload shows', async () => {
  const db = await TestDatabase.create();
  const state = await connectDatabase(
    { connectionString: db.url, ssl: false },
    { poolSize: 2, statementTimeoutMs: 10_000 },
  );
  onTestFinished(() => state.close().then(() => db.drop()));
  await migrateState(state);
  const owner = {
    author: { id: null },
    admin: { site: 'admin', model: { ref: { source: 'default', schema: 'a', table: 'b' } } },
  } as Owner;
  for (const name of ['old', 'new']) {
    const { id } = await storeUpload(
      state,
      owner,
      { name, settings: {} },
      Readable.from([Buffer.from(name)]),
    );
    for (const run of ['replaced', 'latest']) {
      const jobId = randomUUID();
      await resetUpload(state, id, {}, jobId);
      await storeResults(state, jobId, [{ number: 2, outcome: 'added', id: `${name} ${run}`, values: [] }]);
    }
  }
  await db.rows(`UPDATE teal.import SET used_at = now() - interval '25 hours' WHERE name = 'old'`);
  await dropExpiredImports(state);
  expect(
    await db.rows(`SELECT ARRAY(SELECT name FROM teal.import) AS uploads, ARRAY(SELECT row_id FROM teal.import_row) AS reports,
      ARRAY(SELECT encode(bytes, 'escape') FROM teal.file_chunk) AS files`),
  ).toEqual([{ uploads: ['new'], reports: ['new latest'], files: ['new'] }]);
});
