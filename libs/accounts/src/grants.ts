import { type Grant, hasRules, sameRef } from '@teal/access';
import { type Author, record } from '@teal/audit-log';
import { refText } from '@teal/model';
import type { Database, Queryable } from '@teal/platform';
import { stateRef } from './account.js';
import { GRANT_JSON } from './load-actor.js';
import { accountById, lockAccounts } from './people.js';

/** A person's own grants that have no rules. */
export async function grantsOf(state: Queryable, accountId: string): Promise<Grant[]> {
  const found = await state.query<{ grant: Grant }>(
    `SELECT ${GRANT_JSON} AS grant FROM teal.model_grant g WHERE account_id = $1 ORDER BY id`,
    [accountId],
  );
  return found.map(({ grant }) => grant).filter((grant) => !hasRules(grant));
}

/**
 * Sets which of the rights in `among` a person has on all of each model given, and leaves their other rights and their
 * grants with rules alone. Only a superuser may be behind it.
 */
export async function setGrants(
  state: Database,
  author: Author,
  accountId: string,
  grants: readonly Grant[],
  among: readonly string[],
): Promise<void> {
  await state.write(async (session) => {
    await lockAccounts(session);
    const { username } = await accountById(session, accountId);
    const plain = await grantsOf(session, accountId);
    const [before, after] = [new Map<string, string>(), new Map<string, string>()];

    for (const { model, rights } of grants) {
      const own = plain.filter((grant) => sameRef(grant.model, model));
      const held = among.filter((right) => own.some((grant) => grant.rights.includes(right)));
      if (held.join() === rights.join()) continue;
      before.set(refText(model), held.join());
      after.set(refText(model), rights.join());
      const ids = own.map(({ id }) => id);
      await session.query('UPDATE teal.model_grant SET rights = rights - $2::text[] WHERE id = ANY($1)', [
        ids,
        among,
      ]);
      await session.query(`DELETE FROM teal.model_grant WHERE id = ANY($1) AND rights = '[]'`, [ids]);
      if (rights.length === 0) continue;
      await session.query(
        `INSERT INTO teal.model_grant (account_id, source, schema_name, table_name, rights, granted_by)
         VALUES ($1, $2, $3, $4, $5, $6)`,
        [accountId, model.source, model.schema, model.table, JSON.stringify(rights), author.id],
      );
    }
    if (after.size === 0) return;
    await record(session, author, {
      ...{ action: 'change', model: stateRef('model_grant'), rowId: accountId, rowLabel: username },
      ...{ before: Object.fromEntries(before), after: Object.fromEntries(after) },
    });
  });
}
