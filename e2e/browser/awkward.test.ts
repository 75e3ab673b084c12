import { AWKWARD_SQL } from '@teal/testing';
import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(AWKWARD_SQL);
const tabs = useBrowser();

test.each([
  ['Australia/Brisbane', '2024-03-02 09:59:59.123456', '2024-03-02 10:00:00.000001'],
  ['America/Los_Angeles', '2024-03-01 15:59:59.123456', '2024-03-01 16:00:00.000001'],
])('in %s only the instant is shifted, and microseconds survive', async (timezoneId, shown, typed) => {
  await it.db.rows(`UPDATE moment SET instant = '2024-03-01 23:59:59.123456Z' WHERE id = 1`);
  const tab = await tabs.signedIn(it.portal, 'models/public.moment?o=id', { timezoneId });
  await expect(tab.rows.first().locator('time').first()).toHaveText('Mar 1, 2024');
  await expect(tab.rows.first()).toContainText('Mar 31, 2024, 02:30');
  await expect(tab.rows.last()).toContainText('-infinity');

  await tab.go('models/public.moment/rows/1');
  await expect(tab.input('Day')).toHaveValue('2024-03-01');
  await expect(tab.input('Wall')).toHaveValue('2024-03-31 02:30:00.123456');
  await expect(tab.input('Instant')).toHaveValue(shown);
  await expect(tab.field('Instant')).toContainText(timezoneId);
  await tab.input('Instant').fill(typed);
  await tab.save();
  expect(
    await it.db.rows(
      `SELECT day::text, wall::text, (instant AT TIME ZONE 'UTC')::text AS instant FROM moment WHERE id = 1`,
    ),
  ).toEqual([
    { day: '2024-03-01', wall: '2024-03-31 02:30:00.123456', instant: '2024-03-02 00:00:00.000001' },
  ]);
});

test('a bigint key opens its own row, and a numeric is stored digit for digit', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.big');
  await tab.rows.filter({ hasText: '9007199254740993' }).click();
  await tab.input('Amount').fill('987654321098765.43211');
  await tab.save();
  expect(await it.db.rows('SELECT amount::text FROM big ORDER BY id')).toEqual([
    { amount: '1.00000' },
    { amount: '987654321098765.43211' },
  ]);
});

test('the four kinds of nothing are each shown and settable', async () => {
  const stored = (id) => it.db.rows('SELECT roles::text, handle, doc::text FROM nothing WHERE id = $1', [id]);
  const tab = await tabs.signedIn(it.portal, 'models/public.nothing/rows/2');
  await expect(tab.field('Roles')).toContainText('Empty list');
  await expect(tab.input('Handle')).toHaveAttribute('placeholder', 'Empty text');
  await expect(tab.input('Doc')).toHaveValue('null');
  for (const label of ['Roles', 'Handle', 'Doc']) await tab.fieldOption(label, 'Set to NULL');
  await tab.save();
  expect(await stored(2)).toEqual([{ roles: null, handle: null, doc: null }]);

  await tab.go('models/public.nothing/rows/1');
  await expect(tab.field('Roles')).toContainText('NULL');
  await expect(tab.input('Handle')).toHaveAttribute('placeholder', 'NULL');
  await tab.fieldOption('Roles', 'Set to empty list');
  await tab.fieldOption('Handle', 'Set to empty text');
  await tab.fieldOption('Doc', 'Set to JSON null');
  await tab.save();
  expect(await stored(1)).toEqual([{ roles: '{}', handle: '', doc: 'null' }]);
  await expect(tab.rows.filter({ hasText: 'empty text' })).toHaveCount(1);

  await tab.go('models/public.nothing/rows/1/history');
  await expect(tab.rows.getByRole('cell')).toHaveText([
    'NULL',
    'empty list',
    'NULL',
    'empty text',
    'NULL',
    'null',
  ]);
});

test('editing JSON keeps its big numbers, and an array is edited item by item', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.nothing/rows/3');
  await tab.input('Doc').fill((await tab.input('Doc').inputValue()).replace('"n"', '"m"'));
  await tab.button('Remove item 1').click();
  await tab.button('Add item').click();
  await tab.input('Item 2').selectOption('reader');
  await tab.save();
  expect(await it.db.rows('SELECT roles::text, doc::text FROM nothing WHERE id = 3')).toEqual([
    { roles: '{writer,reader}', doc: '{"m": 12345678901234567890}' },
  ]);
});

test('line ends that the browser normalises are not a change', async () => {
  await it.db.rows(`UPDATE big SET note = $1 WHERE id = 9007199254740992`, ['a\r\nb\rc']);
  const tab = await tabs.signedIn(it.portal, 'models/public.big/rows/9007199254740992');
  await tab.input('Note').press('x');
  await tab.input('Note').press('Backspace');
  await tab.save();
  await expect(tab.page.getByText('There were no changes to save.')).toBeVisible();
  expect(await it.db.value('SELECT note FROM big WHERE id = 9007199254740992')).toBe('a\r\nb\rc');
});

test('each odd key opens its own row', async () => {
  await it.db.rows(`UPDATE keyed SET note = '[' || code || ']'`);
  const tab = await tabs.signedIn(it.portal, 'models/public.keyed');
  for (const { note } of await it.db.rows('SELECT note FROM keyed')) {
    await tab.rows.filter({ hasText: note }).getByRole('link').first().click();
    await expect(tab.input('Note')).toHaveValue(note);
    await tab.page.goBack();
  }
});

test('a column named `constructor` is shown and edited like any other', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.Order');
  await tab.rows.first().click();
  await tab.input('Constructor').fill('y');
  await tab.save();
  expect(await it.db.value('SELECT "constructor" FROM "Order"')).toBe('y');
});

test('markup in a value stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const tab = await tabs.signedIn(it.portal, 'models/public.found');
  await tab.rows.filter({ hasText: markup }).getByRole('link').first().click();
  await expect(tab.heading(markup)).toBeVisible();
  await expect(tab.page.locator('img')).toHaveCount(0);
});

test('a field left blank takes its default, and generated fields are not offered', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.derived/add');
  await expect(tab.input('Body')).toHaveAttribute('placeholder', 'Default: empty');
  await expect(tab.page.getByRole('main').getByRole('textbox')).toHaveCount(1);
  await tab.save();
  expect(await it.db.rows('SELECT body FROM derived')).toEqual([{ body: 'empty' }]);
});

test.each([
  ['pair_notes', /view/],
  ['keyless', /key/],
])('%s lists its rows and says why it is read-only', async (name, reason) => {
  const tab = await tabs.signedIn(it.portal, `models/public.${name}`);
  await expect(tab.rows).toHaveCount(2);
  await expect(tab.page.getByRole('main').getByRole('paragraph').first()).toHaveText(reason);
  await expect(tab.rows.getByRole('link')).toHaveCount(0);
  await expect(tab.page.getByRole('link', { name: /^Add / })).toHaveCount(0);
});
