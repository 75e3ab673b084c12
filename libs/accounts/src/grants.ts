import type { Actor, Grant } from '@teal/access';
import { type Author, record } from '@teal/audit-log';
import { refText } from '@teal/model';
import type { Database, Queryable } from '@teal/platform';
import { type Holder, stateRef } from './account.js';
import { accountById, lockAccounts } from './people.js';

export function grantsOf(state: Queryable, accountId: string): Promise<Grant[]> {
  return state.query<Grant>(
    `SELECT json_build_object('source', source, 'schema', schema_name, 'table', table_name) AS model, rights
     FROM teal.model_grant WHERE account_id = $1 ORDER BY source, schema_name, table_name`,
    [accountId],
  );
}

/** Grants are read for each request, so a change holds from the next one on every replica. */
export async function loadActor(state: Queryable, { id, username, name, superuser }: Holder): Promise<Actor> {
  return { id, username, name, superuser, grants: superuser ? [] : await grantsOf(state, id) };
}

/** Sets a person's rights on the models given, and leaves their other grants alone. No rights removes the grant. */
export async function setGrants(
  state: Database,
  author: Author,
  accountId: string,
  grants: readonly Grant[],
): Promise<void> {
  await state.write(async (session) => {
    await lockAccounts(session);
    const { username } = await accountById(session, accountId);
    const held = new Map(
      (await grantsOf(session, accountId)).map((grant) => [refText(grant.model), grant.rights.join()]),
    );
    const changed = grants.filter(({ model, rights }) => (held.get(refText(model)) ?? '') !== rights.join());
    if (changed.length === 0) return;
    await session.query(
      `WITH given AS (SELECT model->>'source' AS source, model->>'schema' AS schema_name, model->>'table' AS table_name, rights
                      FROM jsonb_to_recordset($2) AS g(model jsonb, rights jsonb)),
         removed AS (DELETE FROM teal.model_grant WHERE account_id = $1
                     AND (source, schema_name, table_name) IN (SELECT source, schema_name, table_name FROM given))
       INSERT INTO teal.model_grant (account_id, source, schema_name, table_name, rights)
       SELECT $1, source, schema_name, table_name, rights FROM given WHERE rights <> '[]'`,
      [accountId, JSON.stringify(changed)],
    );
    await record(session, author, {
      ...{ action: 'change', model: stateRef('model_grant'), rowId: accountId, rowLabel: username },
      before: Object.fromEntries(
        changed.map(({ model }) => [refText(model), held.get(refText(model)) ?? '']),
      ),
      after: Object.fromEntries(changed.map(({ model, rights }) => [refText(model), rights.join()])),
    });
  });
}
