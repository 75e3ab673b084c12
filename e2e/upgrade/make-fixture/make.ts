// Adds a folder to ../fixtures by using a built Teal. It needs the system's PostgreSQL, for pg_dump.
//
//   npx tsx e2e/upgrade/make-fixture/make.ts NAME [path/to/dist/teal.js]
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { SystemPostgres } from '@teal/testing';
import { globSync } from 'tinyglobby';
import { REPOSITORY, stopLeftovers } from '../../support/command.js';
import { type Facts, FIXTURES, Installation } from '../support/fixture.js';
import { dump } from './dump.js';
import { addPeople } from './people.js';
import { setUpProject } from './project.js';
import { startRollout } from './rollout.js';
import { doWork } from './work.js';

const SIGNING_KEY = 'a signing key that only this fixture uses';

async function use(installation: Installation, command: readonly string[]): Promise<Facts> {
  await setUpProject(installation);
  await startRollout(installation, command);
  const portal = await installation.serve();
  const people = await addPeople(installation, portal);
  const work = await doWork(portal);
  await portal.stop();

  const beforeErasure = await installation.ok('audit', 'checkpoint');
  await installation.ok('audit', 'erase', 'shop.supplier', '3', '--yes');
  const checkpoints = (beforeErasure + (await installation.ok('audit', 'checkpoint'))).trim().split('\n');
  return { madeAt: new Date().toISOString(), signingKey: SIGNING_KEY, ...people, ...work, checkpoints };
}

function write({ folder, databases }: Installation, facts: Facts, draft: string): void {
  cpSync(folder, join(draft, 'project'), {
    recursive: true,
    filter: (path) => basename(path) !== 'node_modules',
  });
  for (const [source, { url }] of Object.entries(databases)) dump(url, join(draft, source));
  writeFileSync(join(draft, 'facts.json'), `${JSON.stringify(facts, null, 2)}\n`);
  for (const file of globSync('**', { cwd: draft, dot: true })) {
    const text = readFileSync(join(draft, file), 'utf8');
    for (const local of [folder, REPOSITORY, `@${hostname()}`, `${hostname()}, process`])
      assert(!text.includes(local), `${file} holds "${local}".`);
  }
}

const [name, program = join(REPOSITORY, 'dist/teal.js')] = process.argv.slice(2);
assert(name, 'Name the fixture after its release.');
assert(
  !existsSync(join(FIXTURES, name)),
  `There is a fixture "${name}" already, and a fixture is never made again.`,
);
const command = [
  process.execPath,
  '--import',
  new URL('anonymous.mjs', import.meta.url).href,
  resolve(program),
];

const server = await SystemPostgres.create({ settings: { TimeZone: 'UTC' } });
const scratch = mkdtempSync(join(tmpdir(), 'teal-fixture-'));
Object.assign(process.env, { TEAL_TEST_SERVER: server.url, TEAL_TEST_FOLDER: scratch });
let installation: Installation | undefined;
try {
  installation = await Installation.create(SIGNING_KEY, command);
  write(installation, await use(installation, command), join(scratch, 'draft'));
  cpSync(join(scratch, 'draft'), join(FIXTURES, name), { recursive: true });
} finally {
  stopLeftovers();
  await installation?.remove();
  await server.close();
  rmSync(scratch, { recursive: true });
}
