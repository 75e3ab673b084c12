export const audit = `
ALTER TABLE teal.audit_entry ADD COLUMN message text, ADD COLUMN erased jsonb;

-- A key may be longer than an index entry can be. Its start, unlike a hash, keeps a batch's entries on few pages.
DROP INDEX teal.audit_entry_row;
CREATE INDEX audit_entry_row ON teal.audit_entry (table_name, left(row_id, 200) COLLATE "C", id);

CREATE TABLE teal.audit_log (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  -- The last entry from before there were vouchers.
  earlier_through bigint NOT NULL,
  only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row)
);
INSERT INTO teal.audit_log (earlier_through) SELECT coalesce(max(id), 0) FROM teal.audit_entry;

-- One for each statement that wrote entries. It holds nothing about a person, and is never removed.
CREATE TABLE teal.audit_voucher (
  change_id uuid NOT NULL,
  first_id bigint NOT NULL,
  last_id bigint NOT NULL,
  entries bigint NOT NULL,
  at timestamptz NOT NULL,
  revision int NOT NULL,
  kind text NOT NULL,
  -- NULL once its entries have been erased or have expired.
  salt text,
  commitment text NOT NULL,
  -- The end of the chain when it was written.
  seen_position bigint,
  seen_chain text,
  key_id text NOT NULL,
  mac text NOT NULL,
  position bigint,
  sealed_at timestamptz,
  chain_key_id text,
  chain text,
  PRIMARY KEY (change_id, first_id, revision)
);
CREATE UNIQUE INDEX audit_voucher_chain ON teal.audit_voucher (position) WHERE position IS NOT NULL;
CREATE INDEX audit_voucher_unsealed ON teal.audit_voucher (first_id) WHERE position IS NULL;
CREATE INDEX audit_voucher_adopted ON teal.audit_voucher (last_id) WHERE kind = 'adopted';
`;
