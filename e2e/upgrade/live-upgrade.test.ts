import { MIGRATIONS } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { teal } from '../support/command.js';
import { ADMIN, Portal } from '../support/portal.js';
import { buildCommit, earlierCommit } from './support/earlier-release.js';
import { migrateTo } from './support/migrate-to.js';
import { Traffic, TRAFFIC_CONFIG, TRAFFIC_SQL } from './support/traffic.js';

const env = { TEAL_SECRET: 'one signing key for both of the releases' };
const version = (db) => db.value('SELECT max(version) FROM teal.migration');

async function database() {
  const db = await TestDatabase.create(TRAFFIC_SQL);
  onTestFinished(() => db.drop());
  return db;
}

async function serve(db, command?) {
  const portal = await Portal.start({ database: db.url, config: TRAFFIC_CONFIG, env, command });
  onTestFinished(() => portal.stop());
  return portal;
}

async function trafficOn(portal) {
  const traffic = await Traffic.start(await portal.admin());
  onTestFinished(() => traffic.stop());
  return traffic;
}

async function expectWorking(portal) {
  const notes = (await portal.anonymous.signIn(ADMIN.username, ADMIN.password)).model('public.note');
  const name = `Through ${portal.url}`;
  expect((await notes.change(1, { name })).status).toBe(200);
  expect((await notes.history(1))[0].changes.name.to).toBe(name);
}

async function expectVerified(db, command?) {
  const { code, stdout, stderr } = await teal(['audit', 'verify', '--database', db.url], { env, command });
  expect(code, stdout + stderr).toBe(0);
}

test('the code from before the newest migration serves on while this one migrates, and starts again afterwards', async ({
  skip,
}) => {
  const commit = earlierCommit();
  if (!commit)
    return skip('This checkout lacks the earlier code; use a full clone, or run "git fetch --unshallow".');
  const earlier = await buildCommit(commit);
  const db = await database();
  const blue = await serve(db, earlier);
  const traffic = await trafficOn(blue);
  expect(await version(db)).toBeLessThan(MIGRATIONS.length);

  const greens = await Promise.all([serve(db), serve(db)]);
  expect(await version(db)).toBe(MIGRATIONS.length);
  await traffic.goesOn();
  await traffic.expectWhole(db);
  for (const green of greens) await expectWorking(green);
  await expectVerified(db);

  await Promise.all([blue, ...greens].map((portal) => portal.stop()));
  await expectWorking(await serve(db, earlier));
  await expectVerified(db, earlier);
  expect(await version(db)).toBe(MIGRATIONS.length);
});

test('this Teal serves on while later ones wait behind a long transaction to alter its busiest tables', async () => {
  const later = [
    ...MIGRATIONS,
    `ALTER TABLE teal.account ADD later text; ALTER TABLE teal.session ADD later text`,
    `ALTER TABLE teal.job ADD later int NOT NULL DEFAULT 0; ALTER TABLE teal.audit_entry ADD later text`,
  ];
  const db = await database();
  const blue = await serve(db);
  const traffic = await trafficOn(blue);

  const report = new pg.Client(db.url);
  await report.connect();
  onTestFinished(() => report.end());
  await report.query('BEGIN; SELECT count(*) FROM teal.audit_entry');

  let waits = 0;
  const options = { onWait: () => waits++, patienceMs: 240_000 };
  const greens = Promise.all([1, 2, 3].map(() => migrateTo(db.url, later, options)));
  await expect.poll(() => waits).toBeGreaterThan(1);
  await traffic.goesOn();
  expect(await version(db)).toBe(MIGRATIONS.length);

  await report.query('COMMIT');
  await greens;
  expect(await version(db)).toBe(later.length);
  await traffic.goesOn();
  await traffic.expectWhole(db);

  await blue.stop();
  await expectWorking(await serve(db));
  await expectVerified(db);
});
