import type { Additions, Config, Guarded, SiteComponents } from '@teal/admin';
import { APP_SLOTS, MODEL_SLOTS, SITE_SLOTS } from '@teal/admin/slots';
import { DEFAULT_SOURCE } from '@teal/model';
import { parsePath } from '@teal/selection';
import { columnSpecs, ROW_LABEL } from '../list-columns.js';
import { errorAt, type Problem, suggestion } from '../problems.js';
import type { ModelAdmin, Site } from '../site.js';
import { checkOptions } from './check-options.js';
import {
  CARD,
  GET_ENDPOINT,
  INPUT_FIELD,
  isSchema,
  MODEL_PAGE,
  POST_ENDPOINT,
  SITE_PAGE,
  VIEW_OPTIONS,
} from './component-rules.js';
import { MODEL_RIGHTS } from './declared-rights.js';
import { fixed, type Rules } from './rule.js';

type Portal = Pick<Config, 'permissions' | 'sources'>;

const TEALS_SITE_RIGHTS = ['manage-people', 'view-audit', 'view-rollouts', 'run-rollouts'];

function checkSlots(slots: object | undefined, allowed: readonly string[], prefix: string): Problem[] {
  return Object.keys(slots ?? {})
    .filter((name) => !allowed.includes(name))
    .map((name) => {
      const at = `${prefix}slots.${name}`;
      if (!SITE_SLOTS.some((slot) => slot === name))
        return errorAt(at, 'slot.unknown', `There is no slot "${name}"; ${suggestion(name, allowed)}`);
      const place = APP_SLOTS.some((slot) => slot === name) ? "appOverrides or the site's" : "the site's";
      return errorAt(at, 'slot.misplaced', `This page belongs to no model; move it to ${place} slots.`);
    });
}

function checkAdditions(
  { cards = {}, pages = {}, endpoints = {} }: Additions,
  page: Rules,
  known: { rights: readonly string[]; sources: Portal['sources'] },
  prefix: string,
): Problem[] {
  const problems: Problem[] = [];
  const check = (kind: string, name: string, given: object, rules: Rules): Record<string, unknown> => {
    const at = `${prefix}${kind}.${name}`;
    if (!/^[a-z\d][\w-]{0,99}$/i.test(name))
      problems.push(
        errorAt(at, 'option.name', 'It is part of an address; name it with letters, digits, - and _.'),
      );
    const sound = checkOptions({ ...given }, rules, `${at}.`, problems);
    for (const needed of ['title', 'component', 'handle'])
      if (needed in rules && Reflect.get(given, needed) === undefined)
        problems.push(errorAt(`${at}.${needed}`, 'option.missing', `Give ${rules[needed]?.wanted}.`));
    for (const right of (sound as Guarded).permissions ?? []) {
      const message = `There is no right "${right}"; declare it in permissions, or ${suggestion(right, known.rights)}`;
      if (!known.rights.includes(right))
        problems.push(errorAt(`${at}.permissions`, 'permission.unknown', message));
    }
    return sound;
  };
  for (const [name, card] of Object.entries(cards)) check('cards', name, card, CARD);
  for (const [name, each] of Object.entries(pages)) check('pages', name, each, page);
  for (const [name, { method, options }] of Object.entries(endpoints)) {
    const at = `${prefix}endpoints.${name}`;
    const { input = {}, source } = check(
      'endpoints',
      name,
      options,
      method === 'GET' ? GET_ENDPOINT : POST_ENDPOINT,
    );
    for (const [field, each] of isSchema(input) ? [] : Object.entries(input as Record<string, object>))
      checkOptions({ ...each }, INPUT_FIELD, `${at}.input.${field}.`, problems);
    const sources = [DEFAULT_SOURCE, ...Object.keys(known.sources ?? {})];
    if (typeof source === 'string' && !sources.includes(source))
      problems.push(
        errorAt(
          `${at}.source`,
          'source.unknown',
          `There is no source "${source}"; ${suggestion(source, sources)}`,
        ),
      );
  }
  return problems;
}

/** The checks of a site's own slots, cards, pages and endpoints, which need no database. */
export function checkSiteComponents(options: SiteComponents, portal: Portal, prefix: string): Problem[] {
  const rights = [...MODEL_RIGHTS, ...TEALS_SITE_RIGHTS, ...Object.keys(portal.permissions ?? {})];
  const problems = [
    ...checkSlots(options.slots, SITE_SLOTS, prefix),
    ...checkAdditions(options, SITE_PAGE, { rights, sources: portal.sources }, prefix),
  ];
  for (const [app, overrides] of Object.entries(options.appOverrides ?? {})) {
    const at = `${prefix}appOverrides.${app}.`;
    const { slots } = checkOptions({ ...overrides }, VIEW_OPTIONS, at, problems) as SiteComponents;
    problems.push(...checkSlots(slots, APP_SLOTS, at));
  }
  return problems;
}

/** For a site that has the models of all its sources. */
export function checkOverriddenApps(site: Site): Problem[] {
  const { prefix } = site.parts.setup;
  const apps = [...new Set(site.admins.map(({ app }) => app))];
  return Object.keys(site.options.appOverrides ?? {})
    .filter((app) => !apps.includes(app))
    .map((app) =>
      errorAt(
        `${prefix}appOverrides.${app}`,
        'app.unknown',
        `No model is in an app "${app}"; ${suggestion(app, apps)}`,
      ),
    );
}

/** The names that `cells`, `widgets` and `filterWidgets` can have. Where an option is a function, any may be right. */
function knownNames({ model, options, list }: ModelAdmin): Record<string, string[] | undefined> {
  const fields = [...model.fields.keys()];
  const [display, filter] = [fixed(list.display), fixed(list.filter)];
  const extra = fixed(options.extraFields ?? {});
  const annotations = options.pageAnnotations ?? {};
  return {
    cells: display && [
      ...columnSpecs(model, annotations, display).map(({ name }) => name),
      ...[...fields, ...Object.keys(annotations), ROW_LABEL],
    ],
    widgets: extra && [...fields, ...Object.keys(extra)],
    filterWidgets: filter && [
      ...filter.map((each) => (typeof each === 'string' ? each : 'path' in each ? each.path : each.name)),
      ...fields,
      ...[...model.relations.values()].filter(({ kind }) => kind === 'many-to-many').map(({ name }) => name),
    ],
  };
}

export function checkComponents(admin: ModelAdmin, portal: Portal, at: string): Problem[] {
  const { model, options } = admin;
  const rights = [...MODEL_RIGHTS, ...Object.keys({ ...portal.permissions, ...options.permissions })];
  const names = knownNames(admin);
  const subjects = { cells: 'column', widgets: 'field', filterWidgets: 'filter' } as const;
  const unknown = (['cells', 'widgets', 'filterWidgets'] as const).flatMap((option) =>
    Object.keys(options[option] ?? {}).flatMap((name) => {
      const [known, subject, place] = [names[option], subjects[option], `${at}.${option}.${name}`];
      if (option === 'widgets' && parsePath(model, name)?.relations.at(0)?.kind === 'many-to-many')
        return errorAt(
          place,
          'field.misuse',
          'A widget holds one value; for this field use filterHorizontal.',
        );
      if (!known || known.includes(name)) return [];
      const hint = suggestion(name, [...new Set(known)]);
      return errorAt(place, `${subject}.unknown`, `${model.label} has no ${subject} "${name}"; ${hint}`);
    }),
  );
  return [
    ...checkSlots(options.slots, MODEL_SLOTS, `${at}.`),
    ...unknown,
    ...checkAdditions(options, MODEL_PAGE, { rights, sources: portal.sources }, `${at}.`),
  ];
}
