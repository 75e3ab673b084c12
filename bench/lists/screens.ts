import type { TestDatabase } from '@teal/testing';
import { load, type Peer } from './peers.js';

export interface Screen {
  readonly name: string;
  /** Plain SQL for the same rows, with no count. Its first column is the id. */
  readonly floor: string;
  readonly teal: string;
  readonly django: string;
}

export const BOOKS = 'api/v1/sites/admin/models/public.book/rows';
const REVIEWS = 'api/v1/sites/admin/models/public.review/rows';

const books = (where: string): string => `
  SELECT b.id, b.title, b.isbn, p.name, b.price, b.status, b.in_stock, b.created_at, (SELECT count(*) FROM review WHERE book_id = b.id)
  FROM book b JOIN publisher p ON p.id = b.publisher_id WHERE ${where} ORDER BY b.created_at DESC, b.id DESC LIMIT 100`;
const reviews = (where: string): string => `
  SELECT r.id, b.title, r.rating, r.flagged, r.created_at
  FROM review r JOIN book b ON b.id = r.book_id WHERE ${where} ORDER BY r.created_at DESC, r.id DESC LIMIT 100`;

/** The seven screens. Half way through the reviews, Teal follows a cursor that it gave, and Django a page number. */
export async function screensOf(db: TestDatabase, teal: Peer, reviewCount: number): Promise<Screen[]> {
  const half = reviewCount / 2;
  const at = String(await db.value('SELECT created_at::text FROM review WHERE id = $1', [half + 1]));
  const { next } = JSON.parse(
    (await load(teal, `${REVIEWS}?limit=1&created_at__lte=${encodeURIComponent(`${at}:00`)}`)).toString(),
  ) as { next: string };
  const in2020 = 'created_at__gte=2020-01-01+00:00:00%2B00:00&created_at__lt=2021-01-01+00:00:00%2B00:00';
  return [
    { name: 'Books, first page', floor: books('true'), teal: BOOKS, django: 'tuned/shop/book/' },
    {
      name: 'Books, status = draft and publisher = 7',
      floor: books(`b.status = 'draft' AND b.publisher_id = 7`),
      teal: `${BOOKS}?status__exact=draft&publisher__exact=7`,
      django: 'tuned/shop/book/?status__exact=draft&publisher__id__exact=7',
    },
    {
      name: 'Books, search "cedarfall"',
      floor: books(`b.title ILIKE '%cedarfall%'`),
      teal: `${BOOKS}?q=cedarfall`,
      django: 'tuned/shop/book/?q=cedarfall',
    },
    {
      name: 'Books, created in 2020',
      floor: books(`b.created_at >= '2020-01-01Z' AND b.created_at < '2021-01-01Z'`),
      teal: `${BOOKS}?created_at__year=2020`,
      django: `tuned/shop/book/?${in2020}`,
    },
    { name: 'Reviews, first page', floor: reviews('true'), teal: REVIEWS, django: 'tuned/shop/review/' },
    {
      name: 'Reviews, flagged',
      floor: reviews('r.flagged'),
      teal: `${REVIEWS}?flagged__exact=true`,
      django: 'tuned/shop/review/?flagged__exact=1',
    },
    {
      name: 'Reviews, half way in',
      floor: reviews(`(r.created_at, r.id) < ('${at}', ${half + 1})`),
      teal: `${REVIEWS}?cursor=${next}`,
      django: `tuned/shop/review/?p=${half / 100 + 1}`,
    },
  ];
}

/** A figure means nothing unless the server showed the floor's rows. */
export async function checkSameRows(
  db: TestDatabase,
  screen: Screen,
  teal: Peer,
  django?: Peer,
): Promise<void> {
  const wanted = (await db.rows<{ id: string }>(screen.floor)).map(({ id }) => id).join();
  const { rows } = JSON.parse((await load(teal, screen.teal)).toString()) as { rows: { id: string }[] };
  if (rows.map(({ id }) => id).join() !== wanted)
    throw new Error(`Teal shows other rows than SQL for "${screen.name}".`);
  if (!django) return;
  const ids = [
    ...(await load(django, screen.django)).toString().matchAll(/name="_selected_action" value="(\d+)"/g),
  ].map(([, id]) => id);
  if (ids.join() !== wanted) throw new Error(`Django shows other rows than SQL for "${screen.name}".`);
}
