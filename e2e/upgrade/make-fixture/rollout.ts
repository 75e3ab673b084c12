import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { teal } from '../../support/command.js';
import type { Installation } from '../support/fixture.js';

/** An application with the old form of the renamed column. It exits without giving back its lease. */
const blueRelease = (releaseModule: string): string => `
  import { DataSource, EntitySchema } from 'typeorm';
  import { announceRelease } from ${JSON.stringify(releaseModule)};
  const columns = { id: { type: 'int', primary: true, generated: true }, name: { type: 'text' }, fax: { type: 'text', nullable: true } };
  const entities = [new EntitySchema({ name: 'supplier', columns })];
  await announceRelease(new DataSource({ type: 'postgres', url: process.env.DATABASE_URL, entities }), { release: 'blue' });
  process.exit();`;

/** Starts the pending migration's rollout, beside a release that then goes away. `command` ends in `teal.js`. */
export async function startRollout(installation: Installation, command: readonly string[]): Promise<void> {
  const script = blueRelease(pathToFileURL(join(dirname(command.at(-1)!), 'release.js')).href);
  const options = { command: command.slice(0, -1), cwd: installation.folder, env: installation.env };
  expect(await teal(['--input-type=module', '--eval', script], options)).toMatchObject({ code: 0 });
  // A client that announces nothing, for the rollout to see.
  await installation.databases.default.rows(`SET application_name = 'report'`);
  await installation.ok('rollout', 'start');
}
