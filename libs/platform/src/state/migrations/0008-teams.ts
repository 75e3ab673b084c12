export const teams = `
ALTER TABLE teal.account
  ADD COLUMN staff boolean NOT NULL DEFAULT true,
  ADD COLUMN attributes jsonb NOT NULL DEFAULT '{}',
  -- Those who made the account or chose how it signs in, and so could act as it.
  ADD COLUMN keyholders bigint[] NOT NULL DEFAULT '{}';

CREATE TABLE teal.team (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  name text NOT NULL,
  description text NOT NULL DEFAULT '',
  requires_second_factor boolean NOT NULL DEFAULT false,
  oidc_groups text[] NOT NULL DEFAULT '{}'
);
CREATE UNIQUE INDEX team_name_key ON teal.team (lower(name));

CREATE TABLE teal.team_member (
  team_id bigint NOT NULL REFERENCES teal.team ON DELETE CASCADE,
  account_id bigint NOT NULL REFERENCES teal.account ON DELETE CASCADE,
  admin boolean NOT NULL DEFAULT false,
  added_by bigint REFERENCES teal.account ON DELETE SET NULL,
  from_oidc boolean NOT NULL DEFAULT false,
  added_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (team_id, account_id)
);
CREATE INDEX ON teal.team_member (account_id);

ALTER TABLE teal.model_grant
  ADD COLUMN team_id bigint REFERENCES teal.team ON DELETE CASCADE,
  ADD COLUMN row_rule text,
  ADD COLUMN granters_rule text,
  ADD COLUMN hidden jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN read_only jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN granted_by bigint REFERENCES teal.account ON DELETE SET NULL;
CREATE INDEX ON teal.model_grant (team_id);

-- The rights on rollouts become rights on the site, which a team can hold too.
UPDATE teal.model_grant
SET table_name = 'site admin',
  rights = CASE WHEN rights ? 'change' THEN '["run-rollouts"]'::jsonb ELSE '["view-rollouts"]' END
WHERE schema_name = 'teal' AND table_name = 'rollout';

-- The digest of what grants kept from the job's starter as it began.
ALTER TABLE teal.job ADD COLUMN sight text NOT NULL DEFAULT '';
`;
