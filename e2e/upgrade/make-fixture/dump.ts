import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemProgram } from '@teal/testing';

/** Apart, so that the rows are easy to find. */
const FILES = { 'pre-data': '1-tables.sql', data: '2-rows.sql', 'post-data': '3-constraints.sql' };

/** The comment above each object, the commands for psql, and a setting that servers before 17 lack. */
const NOISE = /^--\n(-- .*\n)+--\n|^-- Dumped .*\n|^\\(un)?restrict .*\n|^SET transaction_timeout .*\n/gm;

/** Writes a database as plain SQL that any driver can run. */
export function dump(url: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [section, file] of Object.entries(FILES)) {
    const args = ['--section', section, '--no-owner', '--column-inserts', '--rows-per-insert=1000', url];
    const sql = execFileSync(systemProgram('pg_dump'), args, {
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    writeFileSync(
      join(folder, file),
      `${sql
        .replace(NOISE, '')
        .replace(/\n{3,}/g, '\n\n')
        .trim()}\n`,
    );
  }
}
