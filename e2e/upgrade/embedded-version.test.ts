import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedPostgres } from '@teal/platform';
import { scratchFolder } from '@teal/testing';
import { expect, test } from 'vitest';

// Another major version cannot open people's data folders. Before changing this, have Teal convert them.
test('the embedded server keeps its data in the place and the format of PostgreSQL 18', async () => {
  const folder = scratchFolder();
  await (await EmbeddedPostgres.open(folder)).close();
  expect(readFileSync(join(folder, 'postgres/PG_VERSION'), 'utf8').trim()).toBe('18');
});
