import { test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(() => bookstoreDatabase(60), { args: BOOKSTORE_ARGS });
const tabs = useBrowser();

test('by keyboard alone: an order with nested inlines and a new customer, with errors at two depths', async () => {
  const [typed, found] = await it.db.rows(`
    INSERT INTO book (title, isbn, pages, price, status, "publisherId")
    SELECT title, isbn, 100, 12.5, 'published', (SELECT min(id) FROM publisher)
    FROM (VALUES ('Quipus', '9990000000001'), ('Zymurgy', '9990000000002')) AS given (title, isbn) RETURNING id`);
  const tab = await tabs.signedIn(it.portal, 'models/sales.order/add');
  const { keyboard } = tab.page;
  tab.expectRefusals(422);
  const type = async (target, text, key) => {
    await tab.tabTo(target, key);
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type(text);
  };
  const press = async (target, key) => {
    await tab.tabTo(target, key);
    await keyboard.press('Enter');
  };

  await expect(tab.input('Reference')).toBeFocused();
  await keyboard.type('KEYS-1');
  await press(tab.button('New customer'));
  await expect(tab.dialog('New customer').getByLabel('Name', { exact: true })).toBeFocused();
  await keyboard.type('Kay Board');
  await type(tab.input('Email'), 'kay@example.com');
  await keyboard.press('Enter');
  await expect(tab.input('Customer')).toHaveValue('Kay Board');
  await expect(tab.button('New customer')).toBeFocused();
  await tab.tabTo(tab.field('Status').getByRole('radio').first());
  await keyboard.press('ArrowRight');

  await type(tab.input('Book of Order line 1'), String(typed.id));
  await type(tab.input('Quantity of Order line 1'), 'two');
  await press(tab.button('Dedications of Order line 1'));
  await press(tab.button('Add dedication'));
  await expect(tab.input('Recipient of Dedication 1')).toBeFocused();
  await keyboard.type('Mum');
  await tab.tabTo(tab.input('Message of Dedication 1'));
  await keyboard.insertText('x'.repeat(201));

  await press(tab.field('Book of Order line 2').getByRole('button', { name: 'Look up book' }));
  await expect(tab.page.getByRole('searchbox')).toBeFocused();
  await keyboard.type('zymurgy');
  await expect(tab.dialog('Look up book').locator('tbody tr')).toHaveCount(1);
  await press(tab.button('Choose Zymurgy'));
  await expect(tab.field('Book of Order line 2')).toContainText('Zymurgy');
  await type(tab.input('Quantity of Order line 2'), '3');
  await keyboard.press('ControlOrMeta+Enter');

  await expect(tab.summary).toBeFocused();
  await expect(tab.summary.getByRole('link')).toHaveText([
    'Order line 1 › Quantity',
    'Order line 1 › Dedication 1 › Message',
  ]);
  await press(tab.summary.getByRole('link').last());
  await expect(tab.input('Message of Dedication 1')).toBeFocused();
  await expect(tab.input('Message of Dedication 1')).toHaveAccessibleDescription(/200/);
  await type(tab.input('Message of Dedication 1'), 'With love');
  await expect(tab.input('Quantity of Order line 1')).toHaveAccessibleDescription(/number/);
  await type(tab.input('Quantity of Order line 1'), '2', 'Shift+Tab');
  await tab.tabTo(tab.button('Move Order line 1'), 'Shift+Tab');
  await keyboard.press('ArrowDown');
  await press(tab.button('Save'));

  await expect(tab.page).toHaveURL(/sales.order$/);
  expect(
    await it.db.rows(`
      SELECT c.name, o.status, l."bookId" AS book, l.quantity, d.recipient, d.message
      FROM "order" o JOIN customer c ON c.id = o."customerId" JOIN order_line l ON l."orderId" = o.id
      LEFT JOIN dedication d ON d."lineId" = l.id WHERE o.reference = 'KEYS-1' ORDER BY l.position`),
  ).toEqual([
    { name: 'Kay Board', status: 'paid', book: found.id, quantity: 3, recipient: null, message: null },
    {
      name: 'Kay Board',
      status: 'paid',
      book: typed.id,
      quantity: 2,
      recipient: 'Mum',
      message: 'With love',
    },
  ]);
});

test('an embedded address and a file in a generic inline are saved with their order', async () => {
  const id = await it.db.value(`
    INSERT INTO "order" (reference, "customerId") SELECT 'PLAIN-1', min(id) FROM customer RETURNING id`);
  const tab = await tabs.signedIn(it.portal, `models/sales.order/rows/${id}`);
  await tab.button('Add delivery').click();
  await tab.input('Address street').fill('1 Quay Lane');
  await tab.input('Address city').fill('Bergen');
  await tab.button('Staff notes').click();
  await tab.button('Add staff note').click();
  await tab.input('Text').fill('Signed for');
  await tab
    .input('Attachment')
    .setInputFiles({ name: 'slip.txt', mimeType: 'text/plain', buffer: Buffer.from('OK') });
  await tab.button('Save and continue').click();

  const href = await tab.link('slip.txt').getAttribute('href');
  expect(await (await tab.page.request.get(new URL(href, it.portal.url).href)).text()).toBe('OK');
  expect(
    await it.db.rows(
      `SELECT "addressCity", text FROM delivery JOIN note ON "subjectId" = "orderId" WHERE "orderId" = $1`,
      [id],
    ),
  ).toEqual([{ addressCity: 'Bergen', text: 'Signed for' }]);
});

test('a date and time keeps clear of the fields that share its line', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/sales.order/rows/1', {
    viewport: { width: 1366, height: 768 },
    timezoneId: 'America/North_Dakota/New_Salem',
  });
  const placed = tab.field('Placed at');
  await expect(placed).toContainText('New_Salem');
  const right = await placed.evaluate((field) =>
    Math.max(...[...field.querySelectorAll('*')].map((part) => part.getBoundingClientRect().right)),
  );
  const [own, next] = [await placed.boundingBox(), await tab.field('Shipping').boundingBox()];
  expect(next.y).toBe(own.y);
  expect(right).toBeLessThanOrEqual(next.x);
});

test("an author's books are linked and unlinked in the link table's inline", async () => {
  const linked = () =>
    it.db.value('SELECT array_agg("bookId" ORDER BY "bookId") FROM book_author WHERE "authorId" = 1');
  const [, ...kept] = await linked();
  const id = await it.db.value(`INSERT INTO book (title, isbn, pages, "publisherId")
    SELECT 'Xylography', '9990000000003', 100, min(id) FROM publisher RETURNING id`);
  const tab = await tabs.signedIn(it.portal, 'models/catalogue.author/rows/1');
  await tab.button('Delete Book link 1').click();
  await tab.inline('Books').getByRole('combobox').fill('Xylography');
  await tab.page.getByRole('option', { name: 'Xylography' }).click();
  await tab.save();
  expect(await linked()).toEqual([...kept, id]);
});
