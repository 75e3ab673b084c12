import {
  type Access,
  approveRight,
  checkRowRule,
  delegated,
  type Grant,
  holdsOnSite,
  type Right,
  RIGHTS,
  runRight,
  SITE_RIGHTS,
  storedName,
  type Subject,
  WHOLE_SITE,
} from '@teal/access';
import { enabledActions } from '@teal/actions';
import type { Grantable, GrantTerms } from '@teal/contracts';
import { t, tAs, translate } from '@teal/i18n';
import { isField, type Model, relationOfField } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { QueryError } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { placementsOf } from './placements.js';

const basicLabels = (): Record<Right, { onModel: string; onSite: string }> => ({
  view: { onModel: tAs('right')`View`, onSite: t`View in every model` },
  add: { onModel: tAs('right')`Add`, onSite: t`Add in every model` },
  change: { onModel: tAs('right')`Change`, onSite: t`Change in every model` },
  delete: { onModel: tAs('right')`Delete`, onSite: t`Delete in every model` },
});

function declared(permissions: Readonly<Record<string, string>> | undefined): [string, string][] {
  return Object.entries(permissions ?? {}).map(([name, label]) => [name, translate(label)]);
}

/** The rights that exist on a model, or else on the whole site, with their labels. */
export async function rightsOn(access: Access, admin: ModelAdmin | undefined): Promise<Map<string, string>> {
  const labels = basicLabels();
  const basic = RIGHTS.map((right) => [right, labels[right][admin ? 'onModel' : 'onSite']] as const);
  if (!admin)
    return new Map<string, string>([
      ...basic,
      ...Object.entries(SITE_RIGHTS),
      ...declared(access.site.actions.permissions),
    ]);
  const rights = new Map<string, string>([...basic, ...declared(admin.options.permissions)]);
  for (const { kind, name, label, settings } of await enabledActions(access, admin)) {
    if (kind === 'custom') rights.set(runRight(name), t`Run "${label()}"`);
    if (settings.requiresApproval) rights.set(approveRight(name), t`Approve "${label()}"`);
  }
  return rights;
}

/** Each site may declare rights and actions of its own for one table. */
export async function grantableRights(
  access: Access,
  admin: ModelAdmin | undefined,
): Promise<Map<string, string>> {
  if (!admin) return rightsOn(access, admin);
  const rights = new Map<string, string>();
  for (const there of await placementsOf(access, admin.model.ref))
    for (const [name, label] of await rightsOn(there.access, there.admin))
      rights.set(name, rights.get(name) ?? label);
  return rights;
}

/** What a grant can hide or lock, by name. */
function subjectsOf({ fields, relations }: Model): Map<string, Subject> {
  const many = [...relations.values()].filter(({ kind }) => kind !== 'to-one');
  return new Map([...many, ...fields.values()].map((subject) => [subject.name, subject] as const));
}

export function subjectLabel(model: Model, subject: Subject): string {
  const relation = isField(subject) ? relationOfField(model, subject) : undefined;
  return translate((relation?.hops[0].pairs.length === 1 ? relation : subject).label);
}

/** Fields first, as the model has them. */
export function listedSubjects(model: Model): Subject[] {
  return [...subjectsOf(model).values()].sort((a, b) => Number(isField(b)) - Number(isField(a)));
}

export async function grantableOn(access: Access, admin: ModelAdmin | undefined): Promise<Grantable> {
  const rights = [...(await grantableRights(access, admin))].map(([name, label]) => ({
    ...{ name, label },
    held: admin ? access.holds(admin, name) : holdsOnSite(access.actor, name),
  }));
  if (!admin || !rights.some(({ held }) => held)) return { rights, fields: [] };
  const { model } = admin;
  const fields = listedSubjects(model).map((subject) => ({
    name: subject.name,
    label: subjectLabel(model, subject),
    key: model.key.some((field) => field === subject),
  }));
  return { rights, fields };
}

/** Checks what someone wants to grant, and gives the grant that they can. */
export async function readGrant(
  access: Access,
  admin: ModelAdmin | undefined,
  terms: GrantTerms,
): Promise<Grant> {
  const errors = new FieldErrors();
  const known = [...(await grantableRights(access, admin)).keys()];
  for (const right of terms.rights.filter((each) => !known.includes(each)))
    errors.add('rights', t`There is no right "${right}" here. Choose from: ${known.join(', ')}.`);

  const subjects = admin && subjectsOf(admin.model);
  const stored = (member: 'hidden' | 'readOnly'): string[] =>
    [...new Set(terms[member])].flatMap((name) => {
      const subject = subjects?.get(name);
      if (!subject)
        errors.add(
          member,
          admin
            ? t`${translate(admin.model.label)} has no field "${name}".`
            : t`Only a grant on one model can name fields.`,
        );
      else if (member === 'hidden' && admin?.model.key.some((field) => field === subject))
        errors.add(
          member,
          t`"${name}" is part of the key, and so of each row's address. It cannot be hidden.`,
        );
      return subject ? storedName(subject) : [];
    });
  const [hidden, readOnly] = [stored('hidden'), stored('readOnly')];

  const rows = terms.rows?.trim() || null;
  if (rows && !admin) errors.add('rows', t`Only a grant on one model can have a row rule.`);
  if (rows && admin) {
    await checkRowRule(access, admin, rows).catch((error: unknown) => {
      if (!(error instanceof QueryError)) throw error;
      errors.add('rows', error.message);
    });
  }
  errors.throwIfAny();
  const rights = known.filter((right) => terms.rights.includes(right));
  return delegated(access, admin, { model: admin?.model.ref ?? WHOLE_SITE, rights, rows, hidden, readOnly });
}
