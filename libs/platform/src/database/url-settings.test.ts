import pg from 'pg';
import { expect, test } from 'vitest';
import { readUrlSettings } from './url-settings.js';

const SHOW = `SELECT current_setting('app.a', true) AS a, current_setting('app.b', true) AS b,
  current_setting('lock_timeout') AS lock, current_schemas(false)::text AS path`;

async function shown(options: string | undefined, settings: string[]) {
  const client = new pg.Client({ connectionString: process.env.TEAL_TEST_SERVER, options });
  await client.connect();
  await client.query(['BEGIN', ...settings.map((setting) => `SET LOCAL ${setting}`)].join('; '));
  return (await client.query(SHOW).finally(() => client.end())).rows;
}

test.each([
  '-c app.a=1 -capp.b=x=y',
  '  --lock-timeout=5s   --APP.A=',
  String.raw`-c app.a=it's\ a\\b;--`,
  String.raw`-c search_path=Information_Schema,\ "public","no,such"`,
  '-c search_path=',
])('%s means in a transaction what it means at the start of a connection', async (options) => {
  const { settings, rest } = readUrlSettings(options);
  expect(rest).toEqual([]);
  expect(await shown(undefined, settings)).toEqual(await shown(options, []));
});
