export const signIn = `
ALTER TABLE teal.account ADD email text;
CREATE UNIQUE INDEX account_email_key ON teal.account (lower(email));

ALTER TABLE teal.session
  ADD id bigint GENERATED ALWAYS AS IDENTITY,
  ADD method text NOT NULL DEFAULT 'password',
  ADD second_factor boolean NOT NULL DEFAULT false,
  ADD address text,
  ADD user_agent text,
  ADD last_used_at timestamptz;

ALTER TABLE teal.api_token
  ADD scope jsonb,
  ADD second_factor boolean NOT NULL DEFAULT false,
  ADD expires_at timestamptz,
  ADD last_used_at timestamptz;

ALTER TABLE teal.job ADD scope jsonb;

CREATE TABLE teal.second_factor (
  account_id bigint PRIMARY KEY REFERENCES teal.account ON DELETE CASCADE,
  encrypted_secret text NOT NULL,
  last_step bigint NOT NULL,
  recovery_hashes text[] NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE teal.openid_identity (
  issuer text NOT NULL,
  subject text NOT NULL,
  account_id bigint NOT NULL REFERENCES teal.account ON DELETE CASCADE,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (issuer, subject),
  UNIQUE (account_id, issuer)
);
`;
