export const approvals = `
  ALTER TABLE teal.job
    ADD COLUMN needs_approval boolean NOT NULL DEFAULT false,
    ADD COLUMN reason text,
    -- When it last began to wait. A retry waits anew.
    ADD COLUMN asked_at timestamptz,
    ADD COLUMN approved boolean,
    ADD COLUMN decider_id bigint,
    ADD COLUMN decider_name text,
    ADD COLUMN decided_at timestamptz,
    ADD COLUMN decision_note text;
  CREATE INDEX ON teal.job (created_at) WHERE state = 'awaiting-approval';
  CREATE INDEX ON teal.job (decider_id, created_at) WHERE decider_id IS NOT NULL;
`;
