export const forms = `
  ALTER TABLE teal.audit_entry ADD COLUMN inlines jsonb;

  CREATE TABLE teal.file_chunk (
    key text NOT NULL,
    place int NOT NULL,
    bytes bytea NOT NULL,
    PRIMARY KEY (key, place)
  );
  ALTER TABLE teal.file_chunk ALTER COLUMN bytes SET STORAGE EXTERNAL;

  CREATE TABLE teal.upload (
    key text PRIMARY KEY,
    account_id bigint NOT NULL,
    field text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
  );
`;
