export const processes = `
  CREATE TABLE teal.process (
    id uuid PRIMARY KEY,
    host text NOT NULL,
    services text[] NOT NULL,
    traits jsonb NOT NULL,
    started_at timestamptz NOT NULL DEFAULT now(),
    seen_at timestamptz NOT NULL DEFAULT now()
  );
`;
