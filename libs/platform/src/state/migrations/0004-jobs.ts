export const jobs = `
  CREATE TABLE teal.job (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    kind text NOT NULL,
    title text NOT NULL,
    input json NOT NULL,
    source text NOT NULL,
    schema_name text NOT NULL,
    table_name text NOT NULL,
    account_id bigint,
    actor_name text NOT NULL,
    address text,
    undoable boolean NOT NULL,
    undoes uuid REFERENCES teal.job ON DELETE SET NULL,
    rate_limit int,
    rate_ceiling int,
    file_name text,
    file_type text,
    file_expires_at timestamptz,

    state text NOT NULL DEFAULT 'preparing',
    prepared boolean NOT NULL DEFAULT false,
    -- The checkpoint: how many items have been handled, out of how many. A retry appends items.
    position bigint NOT NULL DEFAULT 0,
    items bigint NOT NULL DEFAULT 0,
    total bigint NOT NULL DEFAULT 0,
    done bigint NOT NULL DEFAULT 0,
    failed bigint NOT NULL DEFAULT 0,
    skipped bigint NOT NULL DEFAULT 0,
    error text,
    messages json NOT NULL DEFAULT '[]',
    summary text,
    -- The job's audit entries have greater ids, which spares the log an index.
    after_entry bigint NOT NULL,

    -- Which of the queue's deliveries is the live one, and which worker took it last.
    turn int NOT NULL DEFAULT 0,
    claim int NOT NULL DEFAULT 0,
    tries int NOT NULL DEFAULT 0,
    batch_size int,
    run_after timestamptz NOT NULL DEFAULT now(),
    touched_at timestamptz NOT NULL DEFAULT now(),
    mark_at timestamptz NOT NULL DEFAULT now(),
    mark_position bigint NOT NULL DEFAULT 0,
    created_at timestamptz NOT NULL DEFAULT now(),
    finished_at timestamptz
  );
  CREATE INDEX ON teal.job (account_id, number);
  CREATE INDEX ON teal.job (finished_at);
  CREATE INDEX ON teal.job (undoes) WHERE undoes IS NOT NULL;

  CREATE TABLE teal.job_chunk (
    job_id uuid NOT NULL REFERENCES teal.job ON DELETE CASCADE,
    first bigint NOT NULL,
    past bigint NOT NULL,
    items text NOT NULL,
    PRIMARY KEY (job_id, past)
  );
  ALTER TABLE teal.job_chunk ALTER COLUMN items SET STORAGE EXTERNAL;

  CREATE TABLE teal.job_row (
    job_id uuid NOT NULL REFERENCES teal.job ON DELETE CASCADE,
    outcome text NOT NULL,
    position bigint NOT NULL,
    row_id text,
    label text NOT NULL,
    reason text NOT NULL,
    item text,
    PRIMARY KEY (job_id, position)
  );

  CREATE TABLE teal.job_file_part (
    job_id uuid NOT NULL REFERENCES teal.job ON DELETE CASCADE,
    position bigint NOT NULL,
    bytes bytea NOT NULL,
    PRIMARY KEY (job_id, position)
  );
`;
