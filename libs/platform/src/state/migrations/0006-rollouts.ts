// The functions run with their owner's rights, so an application's role needs only USAGE on the schema.
export const rollouts = `
CREATE TABLE teal.applied_migration (
  id text PRIMARY KEY,
  checksum text NOT NULL,
  applied_at timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE TABLE teal.rollout (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  state text NOT NULL DEFAULT 'expanding',
  at_once boolean NOT NULL,
  migrations json NOT NULL,
  plan json NOT NULL,
  contrast json NOT NULL,
  declared jsonb NOT NULL,
  bars boolean NOT NULL,
  barred_releases jsonb NOT NULL DEFAULT '[]',
  request jsonb,
  note text,
  error text,
  losses json NOT NULL DEFAULT '[]',
  started_by text NOT NULL,
  started_at timestamptz NOT NULL DEFAULT now(),
  ended_at timestamptz
);
CREATE UNIQUE INDEX rollout_open ON teal.rollout ((true)) WHERE ended_at IS NULL;

CREATE TABLE teal.rollout_step (
  rollout_id bigint NOT NULL REFERENCES teal.rollout ON DELETE CASCADE,
  step_id text NOT NULL,
  progress json,
  begun_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  done_at timestamptz,
  PRIMARY KEY (rollout_id, step_id)
);

CREATE TABLE teal.release_lease (
  id text PRIMARY KEY,
  release text NOT NULL,
  role text NOT NULL,
  place text NOT NULL,
  digest text NOT NULL,
  facts json NOT NULL CHECK (json_typeof(facts) = 'object'),
  renewed_at timestamptz NOT NULL,
  expires_at timestamptz NOT NULL
);

CREATE TABLE teal.client_sighting (
  role text NOT NULL,
  application text NOT NULL,
  address text NOT NULL,
  seen_at timestamptz NOT NULL,
  PRIMARY KEY (role, application, address)
);

CREATE TABLE teal.client_watch (
  single boolean PRIMARY KEY DEFAULT true CHECK (single),
  since timestamptz NOT NULL,
  until timestamptz NOT NULL
);

CREATE FUNCTION teal.take_lease(id text, release text, place text, facts json, lifetime_ms int) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  DELETE FROM teal.release_lease WHERE id IN (
    SELECT id FROM teal.release_lease WHERE expires_at < now() - interval '7 days' FOR UPDATE SKIP LOCKED);
  INSERT INTO teal.release_lease
  VALUES ($1, $2, session_user, $3, encode(sha256(convert_to($4::text, 'UTF8')), 'hex'), $4,
    clock_timestamp(), clock_timestamp() + $5 * interval '1 ms')
  ON CONFLICT (id) DO NOTHING
$$;

CREATE FUNCTION teal.renew_lease(id text, lifetime_ms int) RETURNS boolean
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  UPDATE teal.release_lease SET renewed_at = clock_timestamp(), expires_at = clock_timestamp() + $2 * interval '1 ms'
  WHERE id = $1 AND role = session_user RETURNING true
$$;

CREATE FUNCTION teal.withdraw_lease(id text) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  DELETE FROM teal.release_lease WHERE id = $1 AND role = session_user
$$;

CREATE FUNCTION teal.release_rules(known_stamp text) RETURNS text
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  SELECT json_build_object('stamp', stamp, 'state', state, 'bars', bars, 'migrations', migrations,
    'declared', declared, 'contrast', contrast)::text
  FROM (SELECT *, concat_ws(' ', id, state, md5(declared::text)) AS stamp FROM teal.rollout
        WHERE state <> 'aborted' ORDER BY id DESC LIMIT 1) latest
  WHERE stamp IS DISTINCT FROM $1
$$;

CREATE FUNCTION teal.release_is_barred(release text) RETURNS boolean
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  SELECT coalesce((SELECT barred_releases ? $1 FROM teal.rollout WHERE state <> 'aborted' ORDER BY id DESC LIMIT 1), false)
$$;

GRANT EXECUTE ON FUNCTION teal.take_lease, teal.renew_lease, teal.withdraw_lease, teal.release_rules,
  teal.release_is_barred TO PUBLIC;
`;
