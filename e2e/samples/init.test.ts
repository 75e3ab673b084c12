import { expect, test } from 'vitest';
import { INIT_PACKAGES, initSoundly } from '../support/init.js';
import { writeProject } from '../support/project.js';
import { loadSample } from './load-sample.js';

test.each([
  ['pagila', 'public.film'],
  ['chinook', 'public.track'],
])('teal init writes a sound configuration for %s', async (name, table) => {
  const db = await loadSample(name);
  const text = await initSoundly(writeProject({}, INIT_PACKAGES), { DATABASE_URL: db.url });
  expect(text.toLowerCase()).toContain(`defineadmin('${table}', {`);
  await db.drop();
});
