import type { BoundGrant, Subject } from '@teal/access';
import type { Explanation } from '@teal/contracts';
import { formOf, Place } from '@teal/editing';
import { t } from '@teal/i18n';
import { isField } from '@teal/model';
import { listedSubjects, subjectLabel } from '../teams/grantable.js';
import { type Question, sourcesOf } from './explain-rights.js';

type Answer = Explanation['fields'][number];

/** Among the grants of a right: whether all of their rows, some or none have a subject free. */
function extent(grants: readonly BoundGrant[], free: readonly BoundGrant[], onRow: boolean): Answer['view'] {
  if (free.length === 0) return 'no';
  return onRow || free.length === grants.length || free.some(({ mark }) => !mark) ? 'yes' : 'some';
}

/** For a row it goes by the row's own form, and so by the configuration too. For a model it goes by the grants. */
export async function explainFields({
  access,
  admin,
  row,
  barred,
}: Question): Promise<Explanation['fields']> {
  if (barred || !(await access.can(admin, 'view', row))) return [];
  const { model } = admin;
  const viewing = access.grants(admin).giving('view', row);
  const changing = (await access.can(admin, 'change', row)) ? access.grants(admin).giving('change', row) : [];
  const entries = row && (await formOf(new Place(access, admin, row))).entries;

  const judge = (subject: Subject): Pick<Answer, 'view' | 'change' | 'reason'> => {
    const hiding = viewing.filter(({ hidden }) => hidden.has(subject));
    const locking = changing.filter(({ locked }) => locked.has(subject));
    const view = extent(
      viewing,
      viewing.filter((each) => !hiding.includes(each)),
      row !== undefined,
    );
    const change = extent(
      changing,
      changing.filter((each) => !locking.includes(each)),
      row !== undefined,
    );
    if (view !== 'yes') return { view, change, reason: t`Hidden by ${sourcesOf(access, hiding)}.` };
    if (change !== 'yes' && locking.length > 0)
      return { view, change, reason: t`Read-only by ${sourcesOf(access, locking)}.` };

    const isOnForm = isField(subject) || subject.kind === 'many-to-many';
    const isFixed = entries
      ? isOnForm && !entries.get(subject.name)?.writable
      : isField(subject) &&
        (model.key.includes(subject) || subject.column.generated || subject.role !== undefined);
    if (change !== 'no' && isFixed)
      return { view, change: 'no', reason: t`The form or the database does not let it be changed.` };
    return isField(subject) && subject.secret
      ? { view: 'no', change, reason: t`It is a secret, which nobody sees.` }
      : { view, change, reason: null };
  };
  return listedSubjects(model).map((subject) => ({
    name: subject.name,
    label: subjectLabel(model, subject),
    ...judge(subject),
  }));
}
