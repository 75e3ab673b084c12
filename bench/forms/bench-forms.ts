import type { FormPage } from '@teal/contracts';
import { loadBookstore } from '../lists/database.js';
import { load, type Peer, startTeal } from '../lists/peers.js';
import { compare, printTable } from '../measure.js';

const [FEW, MANY, HUGE] = ['1', '2', '3'];
const BOOK = 'sites/admin/models/public.book';

/** Each book's reviews lie together at the table's end, where a scan meets them last. */
const REVIEWS = `
  DELETE FROM review WHERE book_id <= 3;
  INSERT INTO review (book_id, rating, body)
  SELECT book, 1 + n % 5, 'Review ' || n FROM (VALUES (${HUGE}, 1000000), (${MANY}, 50000), (${FEW}, 10)) size(book, reviews), generate_series(1, reviews) n`;

async function save({ url, cookie }: Peer, book: string, reviews: readonly object[]): Promise<void> {
  const response = await fetch(`${url}api/v1/${BOOK}/rows/${book}`, {
    method: 'PATCH',
    headers: { cookie, 'content-type': 'application/json' },
    body: JSON.stringify({ inlines: { reviews } }),
  });
  const answer = await response.text();
  if (!response.ok) throw new Error(`A save gave ${response.status}: ${answer}`);
}

async function measureForms(teal: Peer): Promise<void> {
  const open = (book: string): Promise<Buffer> => load(teal, `api/v1/${BOOK}/form?id=${book}`);
  const shown = new Map<string, (string | null)[]>();
  for (const book of [FEW, MANY]) {
    const { row } = JSON.parse((await open(book)).toString()) as FormPage;
    const ids = row.inlines.find(({ name }) => name === 'reviews')?.content?.rows.map(({ id }) => id) ?? [];
    if (ids.length !== 10) throw new Error(`Book ${book} opens with ${ids.length} reviews, not 10.`);
    shown.set(book, ids);
  }
  let edits = 0;
  const change = (rows: number) => (book: string) =>
    save(
      teal,
      book,
      (shown.get(book) ?? []).slice(0, rows).map((id) => ({ id, values: { body: `Edit ${edits++}` } })),
    );
  const steps = {
    'Open the form, with a page of reviews': open,
    'Save one changed review': change(1),
    'Save ten changed reviews': change(10),
  };

  const rows: (string | number)[][] = [];
  for (const [name, step] of Object.entries(steps)) {
    const [few = 0, many = 0] = await compare([() => step(FEW), () => step(MANY)]);
    rows.push([name, few, many, (many / few).toFixed(2)]);
  }
  printTable('A book and its reviews', ['Median ms', '10 reviews', '50,000 reviews', 'Ratio'], rows);

  const previews = await compare(
    [FEW, MANY, HUGE].map((book) => () => load(teal, `api/v1/${BOOK}/rows/${book}/delete-preview`)),
  );
  printTable(
    'What deleting a book takes with it',
    ['Median ms', '10 reviews', '50,000', '1,000,000'],
    [['The preview', ...previews]],
  );
}

export async function benchForms(): Promise<void> {
  const db = await loadBookstore(100_000);
  try {
    await db.rows(REVIEWS);
    await db.rows('VACUUM ANALYZE');
    const teal = await startTeal(db.url);
    await measureForms(teal).finally(() => teal.stop());
  } finally {
    await db.drop();
  }
}
