import { type Access, type BoundGrant, gives, isRight, runRight } from '@teal/access';
import { type BulkAction, enabledActions, isGrantedByName, mayRun, rightsOf } from '@teal/actions';
import type { Explanation } from '@teal/contracts';
import { byLocale, plural, t, tAs } from '@teal/i18n';
import type { StoredRow } from '@teal/model';
import { isEveryRow } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { rightsOn } from '../teams/grantable.js';

/** One person, on a model or on one of its rows. */
export interface Question {
  readonly access: Access;
  readonly admin: ModelAdmin;
  readonly row?: StoredRow;
  /** Why nothing at all is allowed here. */
  readonly barred?: string;
}

type Verdict = Omit<Explanation['rights'][number], 'name' | 'label'>;

const conjunction = byLocale((locale) => new Intl.ListFormat(locale.replace(/^en\b.*/, 'en-GB')));
const no = (reason: string): Verdict => ({ allowed: 'no', reason, grants: [] });

/** "the team Support and a grant of their own" */
export function sourcesOf({ actor }: Access, grants: readonly BoundGrant[]): string {
  const names = grants.map(({ grant: { teamId } }) => {
    const team = actor.teams?.find(({ id }) => id === teamId);
    return team
      ? tAs('where a right comes from')`the team ${team.name}`
      : tAs('where a right comes from')`a personal grant`;
  });
  return conjunction().format(new Set(names));
}

function whyNotHeld({ access, admin, row }: Question, right: string): string {
  const named = access.grants(admin).all.filter(({ grant }) => gives(grant, right));
  const sound = named.filter(({ fault }) => fault === undefined);
  if (row && sound.length > 0) return t`This row is outside the rule of ${sourcesOf(access, sound)}.`;
  const [faulty] = named;
  return faulty
    ? t`The grant from ${sourcesOf(access, [faulty])} allows nothing: ${faulty.fault}`
    : t`No grant gives it.`;
}

function whyHeld(access: Access, giving: readonly BoundGrant[], limits: readonly string[]): string {
  const [count, named] = [limits.length, conjunction().format(limits)];
  if (access.actor.superuser)
    return count === 0
      ? t`As a superuser.`
      : plural(count, 'As a superuser, as far as {0} allows.', 'As a superuser, as far as {0} allow.', named);
  const sources = sourcesOf(access, giving);
  return count === 0
    ? t`From ${sources}.`
    : plural(count, 'From {0}, as far as {1} allows.', 'From {0}, as far as {1} allow.', sources, named);
}

async function rightVerdict(question: Question, right: string): Promise<Verdict> {
  const { access, admin, row } = question;
  if (!access.holds(admin, right, row)) return no(whyNotHeld(question, right));
  if (isRight(right) && !(await access.permits(admin, right, row))) {
    const readOnly = right === 'view' ? null : access.site.readOnlyReason(admin);
    return no(
      readOnly ??
        t`It is granted, but a permission hook in the configuration, or the database role, does not allow it.`,
    );
  }
  const giving = access.grants(admin).giving(right, row);
  const limits = [
    ...(giving.every(({ mark }) => mark) ? [tAs('what limits a right')`its row rule`] : []),
    ...(isEveryRow(await access.queryset(admin))
      ? []
      : [tAs('what limits a right')`the model's getQueryset`]),
    ...(isRight(right) && right !== 'add' && access.asksPerRow(admin, right)
      ? [tAs('what limits a right')`a permission hook`]
      : []),
  ];

  const isLimited = !row && limits.length > 0;
  return {
    allowed: isLimited ? 'some' : 'yes',
    reason: whyHeld(access, giving, isLimited ? limits : []),
    grants: giving.flatMap(({ grant }) => grant.id ?? []),
  };
}

async function actionVerdict(question: Question, action: BulkAction): Promise<Verdict> {
  const { access, admin, row } = question;
  const needed = isGrantedByName(access, admin, action, row) ? [runRight(action.name)] : rightsOf(action);
  const verdicts: Verdict[] = [];
  for (const right of [...needed, 'view']) {
    const verdict = await rightVerdict(question, right);
    if (verdict.allowed === 'no') return no(t`It needs the right "${right}". ${verdict.reason}`);
    verdicts.push(verdict);
  }
  if (!(await mayRun(access, admin, action, row)))
    return no(
      t`A permission hook does not allow it, or it would set or export a field that the grants keep from them.`,
    );
  return verdicts.find(({ allowed }) => allowed === 'some') ?? verdicts[0] ?? no(t`No grant gives it.`);
}

/** Each answer comes from the same code that enforces it. */
export async function explainRights(question: Question): Promise<Explanation['rights']> {
  const { access, admin, row, barred } = question;
  const actions = await enabledActions(access, admin);
  const explained: Explanation['rights'] = [];
  for (const [name, label] of await rightsOn(access, admin)) {
    if (row && name === 'add') continue;
    const action = actions.find((each) => runRight(each.name) === name);
    const verdict = barred
      ? no(barred)
      : await (action ? actionVerdict(question, action) : rightVerdict(question, name));
    explained.push({ name, label, ...verdict });
  }
  return explained;
}
