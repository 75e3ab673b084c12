export const sites = `
  ALTER TABLE teal.job ADD COLUMN site text NOT NULL DEFAULT 'admin';
  ALTER TABLE teal.import ADD COLUMN site text NOT NULL DEFAULT 'admin';
  ALTER TABLE teal.saved_view
    ADD COLUMN site text NOT NULL DEFAULT 'admin',
    DROP CONSTRAINT saved_view_table_name_schema_name_source_account_id_name_key,
    ADD UNIQUE (table_name, schema_name, source, site, account_id, name);
`;
