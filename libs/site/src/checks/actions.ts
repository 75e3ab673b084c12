import type { Action, ActionFields, Config } from '@teal/admin';
import { type Model, namedSubjects, ValueError } from '@teal/model';
import type { Session } from '@teal/platform';
import { declaredValue } from '../declared-values.js';
import { errorAt, type Problem, suggestion } from '../problems.js';
import type { ModelAdmin } from '../site.js';
import { ACTION_SETTINGS, CODE_ACTION } from './action-rules.js';
import { MODEL_RIGHTS } from './declared-rights.js';
import { EXTRA_FIELD } from './form-rules.js';
import { fixed, isObject, isText } from './rule.js';
import { checkOptions } from './check-options.js';
import { checkExpression } from './sql.js';

type SiteActions = Pick<Config, 'actions' | 'disabledActions' | 'permissions'>;

const BUILT_IN = ['delete', 'update'];

const nameOf = (entry: Action | string): string => (typeof entry === 'string' ? entry : entry.name);

function checkShape({ kind, name, options, values }: Action, at: string): Problem[] {
  const problems: Problem[] = [];
  if (!isText(name) || !/^[\p{L}\d_-]{1,100}$/u.test(name))
    problems.push(errorAt(at, 'action.name', 'Name the action with letters, digits, - and _.'));
  const given = isObject(options) ? options : {};
  const { params = {} } = checkOptions(
    given,
    kind === 'code-action' ? CODE_ACTION : ACTION_SETTINGS,
    `${at}.`,
    problems,
  ) as { params?: ActionFields };
  for (const [param, field] of Object.entries(params))
    checkOptions({ ...field }, EXTRA_FIELD, `${at}.params.${param}.`, problems);
  if (kind === 'code-action' && given.run === undefined)
    problems.push(errorAt(at, 'action.empty', 'Give the action a run function.'));
  const hasValues = typeof values === 'function' || (isObject(values) && Object.keys(values).length > 0);
  if (kind === 'update-action' && !hasValues)
    problems.push(errorAt(at, 'action.empty', "Give the values to set, such as { status: 'published' }."));
  return problems;
}

function checkEntries(entries: readonly (Action | string)[], at: string): Problem[] {
  const names = entries.map(nameOf);
  return entries.flatMap((entry, index) => [
    ...(typeof entry === 'string' ? [] : checkShape(entry, `${at}[${index}]`)),
    ...(names.indexOf(nameOf(entry)) < index
      ? [
          errorAt(
            `${at}[${index}]`,
            'action.twice',
            `Another action is called "${nameOf(entry)}"; rename one.`,
          ),
        ]
      : []),
  ]);
}

/** `lists` hold the actions that a name may mean. Where one is a function, any name may be right. */
function checkNames(
  entries: readonly (Action | string)[],
  lists: readonly (readonly (Action | string)[] | null | undefined | ((...args: never) => unknown))[],
  at: string,
): Problem[] {
  if (lists.some((list) => typeof list === 'function')) return [];
  const known = [...BUILT_IN, ...lists.flatMap((list) => fixed(list) ?? []).map(nameOf)];
  return entries.flatMap((entry, index) =>
    typeof entry === 'string' && !known.includes(entry)
      ? errorAt(
          `${at}[${index}]`,
          'action.unknown',
          `There is no action "${entry}"; ${suggestion(entry, known)}`,
        )
      : [],
  );
}

function checkRights(entries: readonly (Action | string)[], declared: object, at: string): Problem[] {
  const known = [...MODEL_RIGHTS, ...Object.keys(declared)];
  return entries.flatMap((entry, index) => {
    const asked: unknown = typeof entry === 'object' && isObject(entry.options) && entry.options.permissions;
    return (Array.isArray(asked) ? asked.filter(isText).map(String) : [])
      .filter((name) => !known.includes(name))
      .map((name) =>
        errorAt(
          `${at}[${index}].permissions`,
          'permission.unknown',
          `There is no right "${name}"; declare it in permissions, or ${suggestion(name, known)}`,
        ),
      );
  });
}

async function checkValue(
  session: Session,
  model: Model,
  [name, value]: [string, unknown],
  at: string,
): Promise<Problem[]> {
  if (namedSubjects(model, name).length === 0) {
    const hint = suggestion(name, [...model.fields.keys()]);
    return [errorAt(at, 'field.unknown', `${model.label} has no field "${name}"; ${hint}`)];
  }
  try {
    const [, setting] = declaredValue(model, name, value);
    return 'kind' in setting ? await checkExpression(session, model, setting, at) : [];
  } catch (error) {
    if (error instanceof ValueError) return [errorAt(at, 'action.value', error.message)];
    throw error;
  }
}

/** A site's update is offered on the models that have its fields, so its values are judged when it is started. */
export function checkSiteActions(
  { actions, disabledActions, permissions = {} }: SiteActions,
  prefix: string,
): Problem[] {
  return [
    ...checkEntries(fixed(actions) ?? [], `${prefix}actions`),
    ...checkRights(fixed(actions) ?? [], permissions, `${prefix}actions`),
    ...checkNames(fixed(disabledActions) ?? [], [actions], `${prefix}disabledActions`),
  ];
}

/** An approval is worth little while the form, the list, an import or the built-in update sets the same field. */
function checkWaysRound({ model, options }: ModelAdmin, entry: Action, at: string): Problem[] {
  const { requiresApproval } = (isObject(entry.options) ? entry.options : {}) as {
    requiresApproval?: unknown;
  };
  if (!requiresApproval || !isObject(entry.values) || typeof options.readonlyFields === 'function') return [];
  const locked = (options.readonlyFields ?? []).flatMap((name) =>
    typeof name === 'string' ? namedSubjects(model, name) : [],
  );
  return Object.keys(entry.values)
    .filter((name) => namedSubjects(model, name).some((subject) => !locked.includes(subject)))
    .map((name) => ({
      level: 'warning',
      code: 'action.way-round',
      path: `${at}.${name}`,
      message: `"${entry.name}" needs approval, but a form, an import or the built-in update may set "${name}" without it; add it to readonlyFields.`,
    }));
}

export async function checkActions(
  session: Session,
  site: SiteActions,
  admin: ModelAdmin,
  at: string,
): Promise<Problem[]> {
  const { model, options } = admin;
  const own = fixed(options.actions) ?? [];
  const problems = [
    ...checkEntries(own, `${at}.actions`),
    ...checkRights(own, { ...site.permissions, ...options.permissions }, `${at}.actions`),
    ...checkNames(own, [site.actions], `${at}.actions`),
    ...checkNames(
      fixed(options.disabledActions) ?? [],
      [site.actions, options.actions],
      `${at}.disabledActions`,
    ),
  ];
  for (const [index, entry] of own.entries()) {
    if (typeof entry === 'string') continue;
    const place = `${at}.actions[${index}]`;
    if (model.key.length === 0)
      problems.push(
        errorAt(place, 'action.keyless', `${model.labelPlural} have no key, so none can be selected.`),
      );
    problems.push(...checkWaysRound(admin, entry, place));
    for (const value of Object.entries(isObject(entry.values) ? entry.values : {}))
      if (value[1] !== undefined)
        problems.push(...(await checkValue(session, model, value, `${place}.${value[0]}`)));
  }
  return problems;
}
