import { stateRef } from '@teal/accounts';
import { type Author, record, type Values } from '@teal/audit-log';
import type { BodyOf } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ModelRef } from '@teal/model';
import { FieldErrors, type Queryable, type Session } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';

const MOST_VIEWS = 100;

export interface StoredView {
  readonly id: string;
  readonly name: string;
  readonly query: string;
  readonly shared: boolean;
  readonly owner: string;
  readonly ownerId: string;
}

/** A person's own views of a model on one site, and everyone's shared ones. */
export function viewsOf(
  state: Queryable,
  { site, model }: ModelAdmin,
  accountId: string,
): Promise<StoredView[]> {
  const { source, schema, table } = model.ref;
  return state.query<StoredView>(
    `SELECT v.id, v.name, v.query, v.shared, a.username AS owner, a.id AS "ownerId"
     FROM teal.saved_view v JOIN teal.account a ON a.id = v.account_id
     WHERE (table_name, schema_name, source, site) = ($1, $2, $3, $5) AND (shared OR account_id = $4)
     ORDER BY lower(v.name), v.id`,
    [table, schema, source, accountId, site],
  );
}

/** Those of any model of a site that have some text in their name. */
export function viewsNamed(
  state: Queryable,
  site: string,
  text: string,
  accountId: string,
): Promise<(StoredView & { model: ModelRef })[]> {
  return state.query(
    `SELECT v.id, v.name, v.query, v.shared, a.username AS owner, a.id AS "ownerId",
       json_build_object('source', source, 'schema', schema_name, 'table', table_name) AS model
     FROM teal.saved_view v JOIN teal.account a ON a.id = v.account_id
     WHERE strpos(lower(v.name), lower($1)) > 0 AND site = $3 AND (shared OR account_id = $2)
     ORDER BY lower(v.name), v.id LIMIT ${MOST_VIEWS}`,
    [text, accountId, site],
  );
}

function audited({ site, model: { ref } }: ModelAdmin, { name, query, shared }: StoredView): Values {
  return { site, schema_name: ref.schema, table_name: ref.table, name, query, shared: shared ? 't' : 'f' };
}

export async function storeView(
  session: Session,
  author: Author,
  admin: ModelAdmin,
  accountId: string,
  given: BodyOf<'saveView'>,
): Promise<StoredView> {
  const own = (await viewsOf(session, admin, accountId)).filter((view) => view.ownerId === accountId);
  const before = own.find((view) => view.name === given.name);
  if (!before && own.length >= MOST_VIEWS)
    throw FieldErrors.of([], t`You have ${MOST_VIEWS} views of this list; delete one first.`);
  const { table, schema, source } = admin.model.ref;
  const [row] = await session.query<{ id: string }>(
    `INSERT INTO teal.saved_view (table_name, schema_name, source, account_id, name, query, shared, site)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
     ON CONFLICT (table_name, schema_name, source, site, account_id, name) DO UPDATE SET query = $6, shared = $7 RETURNING id`,
    [table, schema, source, accountId, given.name, given.query, given.shared, admin.site],
  );
  const view = { ...given, id: row?.id ?? '', owner: author.name, ownerId: accountId };
  const subject = { model: stateRef('saved_view'), rowId: view.id, rowLabel: view.name };
  await record(session, author, {
    action: before ? 'change' : 'add',
    ...subject,
    before: before && audited(admin, before),
    after: audited(admin, view),
  });
  return view;
}

export async function removeView(
  session: Session,
  author: Author,
  admin: ModelAdmin,
  view: StoredView,
): Promise<void> {
  await session.query('DELETE FROM teal.saved_view WHERE id = $1', [view.id]);
  await record(session, author, {
    action: 'delete',
    model: stateRef('saved_view'),
    rowId: view.id,
    rowLabel: view.name,
    before: audited(admin, view),
  });
}
