import { type Access, isRight } from '@teal/access';
import type { Action } from '@teal/admin';
import { inSentence, t, translate } from '@teal/i18n';
import { isField, namedSubjects } from '@teal/model';
import { TealError } from '@teal/platform';
import { type ModelAdmin, optionValue } from '@teal/site';
import { type BulkAction, isGrantedByName, mayRun, rightsOf } from './bulk-action.js';
import { codeAction } from './kinds/code-action.js';
import { declaredUpdate } from './kinds/declared-update.js';
import { deleteAction } from './kinds/delete-action.js';
import { updateFields } from './kinds/update-fields.js';

const configured = (given: Action): BulkAction =>
  given.kind === 'code-action' ? codeAction(given) : declaredUpdate(given);

function fits({ model }: ModelAdmin, { values }: Action): boolean {
  const names = typeof values === 'object' ? Object.keys(values) : [];
  return names.every((name) => namedSubjects(model, name).some(isField));
}

/** The model's own actions first, then the site's, then the built-in ones. Nobody's rights are asked. */
export async function enabledActions({ site, request }: Access, admin: ModelAdmin): Promise<BulkAction[]> {
  const { model, options } = admin;
  const own = await optionValue(options.actions === undefined ? [] : options.actions, request);
  if (own === null || model.key.length === 0) return [];
  const ofSite = (await optionValue(site.actions.actions ?? [], request)).filter((each) => fits(admin, each));
  const byName = (actions: readonly BulkAction[]): BulkAction[] =>
    actions.filter(({ name }, index) => actions.findIndex((each) => each.name === name) === index);
  const shared = byName([...ofSite.map(configured), updateFields(model), deleteAction(model)]);
  const [offSite, offHere] = [
    await optionValue(site.actions.disabledActions ?? [], request),
    await optionValue(options.disabledActions ?? [], request),
  ];
  return byName([
    ...own.flatMap((entry) =>
      typeof entry === 'string' ? shared.filter(({ name }) => name === entry) : configured(entry),
    ),
    ...shared.filter(({ name }) => !offSite.includes(name)),
  ]).filter(({ name }) => !offHere.includes(name));
}

export async function offeredActions(access: Access, admin: ModelAdmin): Promise<BulkAction[]> {
  const offered: BulkAction[] = [];
  for (const action of await enabledActions(access, admin))
    if (await mayRun(access, admin, action)) offered.push(action);
  return offered;
}

/** The action of that name, or else why the person cannot run it. */
export async function requireAction(access: Access, admin: ModelAdmin, name: string): Promise<BulkAction> {
  const { key, labelPlural } = admin.model;
  await access.require(admin, 'view');
  if (key.length === 0)
    throw new TealError(
      'forbidden',
      t`${translate(labelPlural)} have no key, so none can be selected for an action.`,
    );
  const action = (await enabledActions(access, admin)).find((each) => each.name === name);
  if (!action)
    throw new TealError('not-found', t`There is no action "${name}" for ${inSentence(labelPlural)}.`);
  if (!isGrantedByName(access, admin, action))
    for (const right of rightsOf(action).filter(isRight)) await access.require(admin, right);
  if (!(await mayRun(access, admin, action)))
    throw new TealError('forbidden', t`You may not run "${action.label()}" on ${inSentence(labelPlural)}.`);
  return action;
}
