export const sources = `
  -- Which portal this schema serves, and as which of its sources. It has one row at most.
  CREATE TABLE teal.source (
    single boolean PRIMARY KEY DEFAULT true CHECK (single),
    portal uuid NOT NULL,
    name text NOT NULL
  );

  -- Accounts are in the default source alone.
  ALTER TABLE teal.idempotent_write DROP CONSTRAINT idempotent_write_account_id_fkey;

  -- Jobs of several sources are listed together by time.
  CREATE INDEX ON teal.job (account_id, created_at);
  CREATE INDEX ON teal.job (created_at);
  DROP INDEX teal.job_account_id_number_idx;
`;
