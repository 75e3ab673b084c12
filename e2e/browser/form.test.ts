import { test } from 'vitest';
import { ADMIN } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const BOOKS = 'models/public.book';
const it = usePortal(`${LIBRARY_SQL};
  CREATE TABLE shelf (room int, place int, name text, PRIMARY KEY (room, place));
  CREATE TABLE locker (
    id int PRIMARY KEY, name text, password text, room int, place int, FOREIGN KEY (room, place) REFERENCES shelf
  );
  INSERT INTO shelf VALUES (1, 1, 'Low'), (2, 3, 'High');
  INSERT INTO locker VALUES (1, 'A', 'old', 1, 1)`);
const tabs = useBrowser();
const book = async (id) => (await it.db.rows('SELECT * FROM book WHERE id = $1', [id]))[0];

test('pickers set a foreign key and change many-to-many links', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/1`);
  await expect(tab.input('Publisher')).toHaveValue('South');
  await tab.input('Publisher').fill('wes');
  await expect(tab.page.getByRole('listbox').getByRole('option')).toHaveText(['West']);
  await tab.page.keyboard.press('Enter');
  await expect(tab.link('Open West')).toBeVisible();
  await tab.button('Remove Ada').click();
  await tab.field('Authors').getByRole('combobox').click();
  await tab.page.getByRole('option', { name: 'Cy' }).click();
  await tab.save();
  expect(await book(1)).toMatchObject({ publisher_id: 3 });
  expect(
    await it.db.value('SELECT array_agg(author_id ORDER BY author_id) FROM book_author WHERE book_id = 1'),
  ).toEqual([2, 3]);
});

test('a new row starts from the address, and an error stays on its field with the input kept', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/add?publisher_id=1&pages=12`);
  tab.expectRefusals(422);
  await expect(tab.input('Publisher')).toHaveValue('North');
  await tab.input('Title').fill('Book 003');
  await tab.button('Save').click();
  await expect(tab.input('Title')).toHaveAccessibleDescription(/already/);
  await expect(tab.summary).toBeFocused();
  await tab.summary.getByRole('link', { name: 'Title' }).click();
  await expect(tab.input('Title')).toBeFocused();
  await tab.input('Title').fill('Fresh');
  await tab.button('Save and add another').click();
  await expect(tab.input('Title')).toHaveValue('');
  expect(await it.db.rows(`SELECT publisher_id, pages, status FROM book WHERE title = 'Fresh'`)).toEqual([
    { publisher_id: 1, pages: 12, status: 'draft' },
  ]);
});

test('a composite foreign key is picked as one', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.locker/rows/1');
  await tab.page.getByRole('main').getByRole('combobox').first().click();
  await tab.page.getByRole('option', { name: 'High' }).click();
  await tab.save();
  expect(await it.db.rows('SELECT room, place FROM locker')).toEqual([{ room: 2, place: 3 }]);
});

test('a secret is kept when left blank and set when typed, over saves that stay on the form', async () => {
  const stored = () => it.db.value(`SELECT name || ' ' || password FROM locker`);
  const tab = await tabs.signedIn(it.portal, 'models/public.locker/rows/1');
  await expect(tab.input('Password')).toHaveAttribute('placeholder', 'Leave blank to keep');
  await tab.input('Name').fill('B');
  await tab.page.keyboard.press('ControlOrMeta+s');
  await expect(tab.heading('B')).toBeVisible();
  await expect(tab.input('Name')).toBeFocused();
  expect(await stored()).toBe('B old');

  await tab.input('Name').fill('C');
  await tab.input('Password').fill('new');
  await tab.button('Save and continue').click();
  await expect(tab.heading('C')).toBeVisible();
  await expect(tab.input('Password')).toHaveValue('');
  expect(await stored()).toBe('C new');
});

test('in a conflict the person chooses field by field, and other fields keep the other change', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/4`);
  tab.expectRefusals(409);
  await tab.input('Title').fill('Mine');
  await tab.input('Pages').fill('1');
  await it.db.rows(`UPDATE book SET title = 'Theirs', pages = 2, status = 'withdrawn' WHERE id = 4`);
  await tab.button('Save').click();
  await expect(tab.conflict('Title')).toContainText('Theirs');
  await tab.settle('Title', 'Keep mine');
  await expect(tab.button('Save with these values')).toBeDisabled();
  await tab.settle('Pages', 'Take theirs');
  await tab.button('Save with these values').click();
  await expect(tab.page).toHaveURL(/public.book$/);
  expect(await book(4)).toMatchObject({ title: 'Mine', pages: 2, status: 'withdrawn' });
});

test('input outlives an expired session', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/5`);
  tab.expectRefusals(401);
  await tab.input('Title').fill('Typed slowly');
  await it.db.rows('DELETE FROM teal.session');
  await tab.button('Save').click();
  await tab.input('Password').fill(ADMIN.password);
  await tab.button('Sign in').click();
  await expect(tab.page.getByRole('dialog')).toHaveCount(0);
  await tab.save();
  expect(await book(5)).toMatchObject({ title: 'Typed slowly' });
});

test('neither a link nor Back leaves a changed form without asking', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?o=title`);
  await tab.link('Book 006').click();
  await tab.input('Title').fill('Unsaved');
  await tab.link('History').click();
  await tab.button('Keep editing').click();
  await expect(tab.page.getByRole('dialog')).toHaveCount(0);
  await tab.page.evaluate('history.back()');
  await expect(tab.button('Discard changes')).toBeVisible();
  await expect(tab.page).toHaveURL(/rows\/6$/);
  await expect(tab.input('Title')).toHaveValue('Unsaved');
  await tab.button('Discard changes').click();
  await expect(tab.link('Book 006')).toBeVisible();
});

test('the browser asks before a changed form is closed', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/9`);
  await tab.input('Title').press('x');
  await expect(tab.page.getByText('Unsaved changes')).toBeVisible();
  const asked = tab.page.waitForEvent('dialog');
  await tab.page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();
});

test('the delete page says what goes with a row, and what protects one', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/2/delete`);
  await expect(tab.page.getByText('2 reviews will be deleted.')).toBeVisible();
  await expect(tab.page.getByText(/^1 link .* will be removed/)).toBeVisible();
  await tab.go('models/public.publisher/rows/1/delete');
  await expect(tab.heading('The publisher “North” cannot be deleted')).toBeVisible();
  await expect(tab.page.getByText(/books still have it as their publisher/)).toBeVisible();
  await expect(tab.button('Delete publisher')).toHaveCount(0);
});

test('a conflict on a foreign key names the other row', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/6`);
  tab.expectRefusals(409);
  await tab.input('Publisher').click();
  await tab.page.getByRole('option', { name: 'South' }).click();
  await it.db.rows('UPDATE book SET publisher_id = 3 WHERE id = 6');
  await tab.button('Save').click();
  await expect(tab.conflict('Publisher').locator('label')).toHaveText([/South/, /West/]);
});

test('a long history shows its older changes when asked', async () => {
  // Its own session, since the test of expiry ends all the others.
  const admin = await it.portal.anonymous.signIn(ADMIN.username, ADMIN.password);
  for (let pages = 1000; pages <= 1100; pages++) {
    const was = { pages: (await book(7)).pages };
    expect((await admin.model('public.book').change(7, { pages }, was)).status).toBe(200);
  }
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/7/history`);
  await expect(tab.rows).toHaveCount(100);
  await tab.button('Show older changes').click();
  await expect(tab.rows.last().getByRole('cell')).toHaveText(['7', '1000']);
  await expect(tab.button('Show older changes')).toHaveCount(0);
});

test("a row's children appear by themselves, and are saved with it", async () => {
  await it.db.rows(`INSERT INTO review (book_id, title) VALUES (8, 'Dull')`);
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/8`);
  await tab.input('Title of Review 1').fill('Gripping');
  await tab.button('Add review').click();
  await tab.page.keyboard.type('Second');
  await tab.save();
  expect(await it.db.value('SELECT array_agg(title ORDER BY id) FROM review WHERE book_id = 8')).toEqual([
    'Gripping',
    'Second',
  ]);
});
