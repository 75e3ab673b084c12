export const initial = `
CREATE TABLE teal.account (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  username text NOT NULL,
  name text NOT NULL DEFAULT '',
  password_hash text,
  superuser boolean NOT NULL DEFAULT false,
  active boolean NOT NULL DEFAULT true,
  created_at timestamptz NOT NULL DEFAULT now(),
  last_sign_in_at timestamptz
);
CREATE UNIQUE INDEX account_username_key ON teal.account (lower(username));

CREATE TABLE teal.session (
  token_hash text PRIMARY KEY,
  account_id bigint NOT NULL REFERENCES teal.account ON DELETE CASCADE,
  created_at timestamptz NOT NULL DEFAULT now(),
  expires_at timestamptz NOT NULL
);
CREATE INDEX ON teal.session (account_id);

CREATE TABLE teal.api_token (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  token_hash text NOT NULL UNIQUE,
  account_id bigint NOT NULL REFERENCES teal.account ON DELETE CASCADE,
  name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON teal.api_token (account_id);

CREATE TABLE teal.model_grant (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  account_id bigint REFERENCES teal.account ON DELETE CASCADE,
  source text NOT NULL,
  schema_name text NOT NULL,
  table_name text NOT NULL,
  rights jsonb NOT NULL
);
CREATE INDEX ON teal.model_grant (account_id);

CREATE TABLE teal.audit_entry (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  at timestamptz NOT NULL DEFAULT clock_timestamp(),
  change_id uuid NOT NULL,
  job_id uuid,
  trace_id text,
  actor_id bigint,
  actor_name text NOT NULL,
  address text,
  action text NOT NULL,
  source text NOT NULL,
  schema_name text NOT NULL,
  table_name text NOT NULL,
  row_id text NOT NULL,
  row_label text,
  before jsonb,
  after jsonb,
  secret_columns jsonb,
  links jsonb
);
CREATE INDEX audit_entry_row ON teal.audit_entry (table_name, md5(row_id), id);
CREATE INDEX audit_entry_actor ON teal.audit_entry (actor_id, id);

CREATE TABLE teal.idempotent_write (
  account_id bigint NOT NULL REFERENCES teal.account ON DELETE CASCADE,
  key text NOT NULL,
  fingerprint text NOT NULL,
  answer json,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (account_id, key)
);

CREATE TABLE teal.cache (
  key text PRIMARY KEY,
  value text NOT NULL,
  expires_at timestamptz NOT NULL
);
`;
