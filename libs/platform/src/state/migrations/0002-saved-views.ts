export const savedViews = `
CREATE TABLE teal.saved_view (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  account_id bigint NOT NULL REFERENCES teal.account ON DELETE CASCADE,
  source text NOT NULL,
  schema_name text NOT NULL,
  table_name text NOT NULL,
  name text NOT NULL,
  query text NOT NULL,
  shared boolean NOT NULL,
  UNIQUE (table_name, schema_name, source, account_id, name)
);
`;
