import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { TestDatabase } from '@teal/testing';
import { from as copyFrom } from 'pg-copy-streams';
import { REPOSITORY } from '../support/command.js';

/** The public sample databases are not part of the project. */
const FOLDER = process.env.TEAL_SAMPLES ?? join(REPOSITORY, '..', 'shared', 'samples');

const FILES = { pagila: ['pagila/schema.sql', 'pagila/data.sql'], chinook: ['chinook/chinook.sql'] };

/** Loads a dump as psql would, which the embedded PostgreSQL does not ship. */
export async function loadSample(name: keyof typeof FILES): Promise<TestDatabase> {
  const db = await TestDatabase.create();
  for (const file of FILES[name]) {
    const dump = readFileSync(join(FOLDER, file), 'utf8')
      .replace(/^\uFEFF/, '')
      .replace(/^ALTER .* OWNER TO .*;$|^(GRANT|REVOKE) .*;$/gm, '');
    const parts = dump.split(/^(COPY .* FROM stdin);\n([^]*?)^\\\.$/m);
    for (let index = 0; index < parts.length; index += 3) {
      const [sql = '', copy, rows = ''] = parts.slice(index, index + 3);
      await db.client.query(sql);
      if (copy) await pipeline(Readable.from([rows]), db.client.query(copyFrom(copy)));
    }
  }
  await db.client.query(`RESET ALL; SET TimeZone = 'UTC'; ANALYZE`);
  return db;
}
