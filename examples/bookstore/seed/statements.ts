import { VOCABULARY } from './vocabulary.js';

/** A number below `size` that depends only on the row `n` and the salt, so every run gives the same rows. */
const pick = (salt: number, size: number | string): string =>
  `((hashint8extended(n, ${salt}) & 9223372036854775807) % ${size})`;

const textArray = (name: string): string => `ARRAY['${(VOCABULARY[name] ?? []).join("', '")}']`;
const word = (name: string, salt: number): string =>
  `(${textArray(name)})[1 + ${pick(salt, VOCABULARY[name]?.length ?? 1)}]`;
const series = (count: number): string => `generate_series(1, ${count}::bigint) n`;
/** Spreads rows evenly over the years before today. */
const moment = (count: number, years: number): string =>
  `date_trunc('second', now() - (1 - (n - 0.5) / ${count}) * interval '${years * 365} days')`;

const TITLE = `CASE ${pick(1, 6)}
  WHEN 0 THEN 'The ' || ${word('noun', 2)} || ' of ' || ${word('city', 3)}
  WHEN 1 THEN 'A ' || ${word('adjective', 2)} || ' History of ' || ${word('matter', 3)}
  WHEN 2 THEN ${word('matter', 2)} || ' and the ' || ${word('noun', 3)}
  WHEN 3 THEN ${word('adjective', 2)} || ' ' || ${word('noun', 3)}
  ELSE 'The ' || ${word('adjective', 2)} || ' ' || ${word('noun', 3)} END`;

/** The statements that fill each table, by a name to show while they run. */
export function seedStatements(books: number): Record<string, string> {
  const share = (divisor: number): number => Math.max(5, Math.ceil(books / divisor));
  const [authors, customers, orders, reviews] = [share(6), share(4), share(2), books * 4];
  const [publishers, fonts] = [
    VOCABULARY.house?.length ?? 1,
    (VOCABULARY.serif?.length ?? 0) + (VOCABULARY.sans?.length ?? 0),
  ];
  const people = (count: number, salt: number): string =>
    `(SELECT n, ${word('first', salt)} || ' ' || ${word('last', salt + 1)} AS name FROM ${series(count)}) person`;
  const email = `lower(replace(name, ' ', '.')) || n || '@example.com'`;
  return {
    publishers: `INSERT INTO publisher (name, city, "foundedIn", website)
      SELECT name, ${word('city', 1)}, 1890 + ${pick(2, 125)}, 'https://' || regexp_replace(lower(name), '[^a-z]', '', 'g') || '.example'
      FROM unnest(${textArray('house')}) WITH ORDINALITY house(name, n)`,
    fonts: `INSERT INTO font (name, serif)
      SELECT unnest(${textArray('serif')}), true UNION ALL SELECT unnest(${textArray('sans')}), false`,
    authors: `INSERT INTO author (name, email, country, "bornOn", biography)
      SELECT name, CASE WHEN n % 5 > 0 THEN ${email} END, ${word('country', 3)}, date '1940-01-01' + ${pick(4, 20_000)}::int,
        name || ' lives in ' || ${word('city', 5)} || ' and writes mostly about ' || ${word('subject', 6)} || '.'
      FROM ${people(authors, 10)}`,
    customers: `INSERT INTO customer (name, email, city, newsletter, "pickupCode", "joinedAt")
      SELECT name, ${email}, ${word('city', 7)}, ${pick(8, 3)} = 0, lpad(${pick(9, 1_000_000)}::text, 6, '0'), ${moment(customers, 6)}
      FROM ${people(customers, 20)}`,
    books: `INSERT INTO book (title, isbn, "publisherId", status, price, pages, "inStock", "publishedOn", "fontId", description, subjects, printing, "createdAt", "updatedAt")
      SELECT regexp_replace(${TITLE}, '^A ([AEIOU])', 'An \\1'), (9780000000000 + n * 97)::text, 1 + ${pick(4, publishers)},
        (CASE WHEN stage < 7 THEN 'published' WHEN stage < 9 THEN 'draft' ELSE 'withdrawn' END)::book_status_enum,
        CASE WHEN stage <> 8 THEN 6.99 + ${pick(6, 32)} END, 96 + ${pick(7, 640)}, stage < 9 AND ${pick(8, 6)} > 0,
        CASE WHEN stage NOT IN (7, 8) THEN at::date - ${pick(9, 300)}::int END, CASE WHEN n % 7 > 0 THEN 1 + ${pick(10, fonts)} END,
        'A story of ' || lower(${word('matter', 11)}) || ' and second chances, set in ' || ${word('city', 12)} || ' over one long year.',
        ARRAY(SELECT DISTINCT unnest(ARRAY[${word('subject', 13)}, ${word('subject', 14)}])),
        jsonb_build_object('binding', CASE WHEN n % 3 = 0 THEN 'hardback' ELSE 'paperback' END, 'heightMm', 178 + ${pick(15, 4)} * 18), at, at
      FROM (SELECT n, ${pick(5, 10)} AS stage, ${moment(books, 10)} AS at FROM ${series(books)}) draft`,
    'authors of books': `INSERT INTO book_author ("bookId", "authorId")
      SELECT n, 1 + (${pick(16, authors)} + k) % ${authors} FROM ${series(books)}, generate_series(0, 1) k WHERE k = 0 OR n % 5 = 0`,
    reviews: `INSERT INTO review ("bookId", "customerId", rating, headline, body, flagged, "createdAt")
      SELECT 1 + ${pick(17, books)}, CASE WHEN n % 9 > 0 THEN 1 + ${pick(18, customers)} END, rating,
        CASE WHEN rating > 3 THEN ${word('praise', 19)} ELSE ${word('doubt', 19)} END,
        'The chapters in ' || ${word('city', 20)} || CASE WHEN rating > 3 THEN ' are worth the price alone.' ELSE ' drag.' END,
        ${pick(21, 40)} = 0, ${moment(reviews, 5)}
      FROM (SELECT n, least(5, 1 + ${pick(22, 7)}) AS rating FROM ${series(reviews)}) rated`,
    orders: `INSERT INTO "order" (reference, "customerId", status, "shippingCents", "placedAt", note)
      SELECT 'BK-' || (10000 + n), 1 + ${pick(23, customers)},
        (CASE WHEN ${pick(24, 15)} = 0 THEN 'cancelled' WHEN n < ${orders} * 0.97 THEN 'shipped' WHEN n % 3 > 0 THEN 'paid' ELSE 'pending' END)::order_status_enum,
        (ARRAY[0, 395, 695])[1 + ${pick(25, 3)}], ${moment(orders, 2)}, CASE WHEN n % 11 = 0 THEN 'Gift wrap, please.' END
      FROM ${series(orders)}`,
    'order lines': `INSERT INTO order_line ("orderId", "bookId", title, quantity, "unitPrice", position)
      SELECT n, book.id, book.title, 1 + ${pick(26, 7)} / 5, coalesce(book.price, 12.99), k + 1
      FROM ${series(orders)} CROSS JOIN generate_series(0, ${pick(27, 3)}) k JOIN book ON book.id = 1 + (${pick(28, books)} + k * 31) % ${books}
      ORDER BY n, k`,
    dedications: `INSERT INTO dedication ("lineId", recipient, message)
      SELECT n, ${word('first', 29)}, 'For the long evenings in ' || ${word('city', 30)} || '.'
      FROM (SELECT id AS n FROM order_line WHERE "orderId" % 5 = 0 AND position = 1 ORDER BY id) line`,
    notes: `INSERT INTO note ("subjectType", "subjectId", text, "writtenBy", "createdAt")
      SELECT 'order', id, 'The customer rang to ask when it will arrive.', 'admin', "placedAt" FROM "order" WHERE id % 7 = 0 ORDER BY id`,
    deliveries: `INSERT INTO delivery ("orderId", "addressStreet", "addressCity", "expectedAt")
      SELECT n, 1 + ${pick(31, 120)} || ' ' || ${word('noun', 32)} || ' Street', ${word('city', 33)}, "placedAt" + interval '3 days'
      FROM (SELECT id AS n, "placedAt" FROM "order" WHERE "shippingCents" > 0 ORDER BY id) sent`,
  };
}
