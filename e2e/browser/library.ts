/** A small schema whose rows are known by name: 250 books, of which every tenth is a draft. */
export const LIBRARY_SQL = `
  CREATE TYPE status AS ENUM ('draft', 'published', 'withdrawn');
  CREATE TABLE publisher (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE author (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE book (
    id serial PRIMARY KEY,
    title text NOT NULL UNIQUE,
    publisher_id int NOT NULL REFERENCES publisher,
    status status NOT NULL DEFAULT 'draft',
    pages int,
    added_at timestamptz NOT NULL DEFAULT now()
  );
  CREATE TABLE book_author (
    book_id int REFERENCES book ON DELETE CASCADE,
    author_id int REFERENCES author,
    PRIMARY KEY (book_id, author_id)
  );
  CREATE TABLE review (id serial PRIMARY KEY, book_id int NOT NULL REFERENCES book ON DELETE CASCADE, title text);
  INSERT INTO publisher (name) VALUES ('North'), ('South'), ('West');
  INSERT INTO author (name) VALUES ('Ada'), ('Bo'), ('Cy');
  INSERT INTO book (title, publisher_id, status, pages, added_at)
    SELECT 'Book ' || to_char(n, 'FM000'), 1 + n % 2, CASE WHEN n % 10 = 0 THEN 'draft' ELSE 'published' END::status,
           n, timestamptz '2024-01-01 00:00Z' + n * interval '1 hour'
    FROM generate_series(1, 250) n;
  INSERT INTO book_author VALUES (1, 1), (1, 2), (2, 1);
  INSERT INTO review (book_id, title) VALUES (2, 'Good'), (2, 'Long')`;
