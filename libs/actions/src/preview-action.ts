import { consequencesOf, type ReadContext } from '@teal/changes';
import type { ActionPreview, BodyOf } from '@teal/contracts';
import { countOf, t, translate } from '@teal/i18n';
import { SelectedRows } from '@teal/jobs';
import type { StoredRow } from '@teal/model';
import { exactCount, selectLinks, selectWhole } from '@teal/rows';
import type { Condition } from '@teal/selection';
import { type BulkAction, mayRun } from './bulk-action.js';
import { checkSelection } from './new-jobs.js';
import { requireAction } from './offered-actions.js';

const MOST_EXAMPLES = 5;
const MOST_EXAMINED = 1000;

async function previewDeletion(
  context: ReadContext,
  action: BulkAction,
  where: Condition,
): Promise<ActionPreview['deletion']> {
  const { session, access, admin } = context;
  const found = await selectWhole(session, admin, { where, limit: MOST_EXAMINED });
  const rows: StoredRow[] = [];
  for (const row of found) if (await mayRun(access, admin, action, row)) rows.push(row);
  const { soft, allowed, dependants, notes, refusals } = await consequencesOf(context, rows);
  const refused = found.length - rows.length;
  return {
    ...{ soft, dependants, notes, examined: found.length, allowed: allowed && refused === 0 },
    refusals: [
      ...refusals,
      ...(refused > 0 ? [t`You may not delete ${countOf(refused, admin.model)} among them.`] : []),
    ],
  };
}

async function questionOf(
  { access, admin }: ReadContext,
  action: BulkAction,
  count: number,
): Promise<string> {
  const { kind, label, settings } = action;
  const rows = countOf(count, admin.model);
  if (typeof settings.confirm === 'function')
    return translate(await settings.confirm({ ...access.request, count }));
  if (kind === 'custom') return t`Run "${label()}" on ${rows}?`;
  return kind === 'delete' ? t`Delete ${rows}?` : t`Update ${rows}?`;
}

/** What a person is to confirm. */
export async function previewAction(
  context: ReadContext,
  name: string,
  { selection, params }: BodyOf<'previewAction'>,
): Promise<ActionPreview> {
  const { session, access, admin } = context;
  const action = await requireAction(access, admin, name);
  const selected = new SelectedRows(access, admin, selection);
  await checkSelection(selected);
  if (params) await action.readParams(context, params);
  const where = await selected.where();
  const count = await exactCount(session, admin.model.table, where).catch(selected.listing.blameParameters);
  return {
    count,
    question: await questionOf(context, action, count),
    examples: (await selectLinks(session, admin, { where, limit: MOST_EXAMPLES })).map(({ link }) => link),
    deletion: action.kind === 'delete' ? await previewDeletion(context, action, where) : undefined,
  };
}
