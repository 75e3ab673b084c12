-- What the bookstore fixture lacks: further types, indexes, functions, partitions and grants.
CREATE DOMAIN label AS text;
CREATE DOMAIN short_code AS varchar(10);
CREATE DOMAIN lottery AS float8 DEFAULT random();
CREATE FUNCTION plain_code() RETURNS text LANGUAGE sql AS $$ SELECT 'A1' $$;
CREATE FUNCTION drawn_code() RETURNS text LANGUAGE sql AS $$ SELECT random()::text $$;
CREATE PROCEDURE restock() LANGUAGE plpgsql AS $$ BEGIN UPDATE book SET stock = 1; END $$;
CREATE TABLE gauge (
  id integer PRIMARY KEY,
  taken timestamp(3),
  span interval(3),
  net cidr,
  bits varbit(8),
  code short_code,
  amount positive_int,
  sorted varchar(20) COLLATE "C",
  flagged varchar(20),
  carried varchar(20)
);
CREATE INDEX ON gauge (sorted);
CREATE INDEX ON gauge (net);
CREATE INDEX ON gauge (id) WHERE flagged IS NULL;
CREATE INDEX ON gauge (id) INCLUDE (carried);
INSERT INTO gauge SELECT g, now(), '1 day', '10.0.0.0/8', '1', 'c', 1, 's', 'f', 'c' FROM generate_series(1, 20000) g;

CREATE TABLE stock (region text, shop varchar(10)) PARTITION BY LIST (region);
CREATE INDEX ON stock (shop);
CREATE TABLE stock_eu PARTITION OF stock FOR VALUES IN ('eu');
CREATE TABLE stock_us (region text NOT NULL CHECK (region IN ('us', 'ca')), shop varchar(10));
INSERT INTO stock SELECT 'eu', g FROM generate_series(1, 20000) g;
INSERT INTO stock_us SELECT 'us', g FROM generate_series(1, 20000) g;

CREATE MATERIALIZED VIEW font_names AS SELECT id, name FROM font;
CREATE UNIQUE INDEX ON font_names (id);
GRANT SELECT, INSERT ON gauge TO PUBLIC;
ANALYZE gauge, stock, stock_us;
