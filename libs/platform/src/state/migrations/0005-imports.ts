export const imports = `
  CREATE TABLE teal.import (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    account_id bigint,
    model text NOT NULL,
    name text NOT NULL,
    settings json NOT NULL,
    -- Those that a run met further down than a request reads.
    questions json NOT NULL DEFAULT '[]',
    job_id uuid,
    added int NOT NULL DEFAULT 0,
    changed int NOT NULL DEFAULT 0,
    unchanged int NOT NULL DEFAULT 0,
    used_at timestamptz NOT NULL DEFAULT now()
  );

  CREATE TABLE teal.import_row (
    job_id uuid NOT NULL,
    number int NOT NULL,
    outcome text NOT NULL,
    row_id text,
    detail text NOT NULL,
    PRIMARY KEY (job_id, number)
  );
  CREATE INDEX ON teal.import_row (job_id, number) WHERE outcome = 'refused';
`;
