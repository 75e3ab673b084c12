import type { Inline, InlineOptions, TableRow } from '@teal/admin';
import {
  type ColumnPair,
  columnsOf,
  type Field,
  isAutomatic,
  type Model,
  plural,
  type Relation,
  reversed,
} from '@teal/model';
import { errorMessage } from '@teal/platform';
import { suggestion } from '../problems.js';
import { type ModelAdmin, Site } from '../site.js';

export type BoundOptions = InlineOptions<TableRow, TableRow, string>;

/** An inline, joined to its parent's model. */
export interface BoundInline {
  readonly name: string;
  readonly label: string;
  readonly labelPlural: string;
  readonly layout: Inline['layout'];
  /** No configuration asked for it. */
  readonly automatic: boolean;
  readonly admin: ModelAdmin;
  readonly options: BoundOptions;
  /** From the parent's columns to the row's. */
  readonly pairs: readonly ColumnPair[];
  /** What else marks a row as this parent's: a generic relation's type. */
  readonly constants: ReadonlyMap<Field, string>;
  /** A parent has one such row at most. */
  readonly single: boolean;
  readonly orderField?: Field;
  /** The parent's many-to-many relation whose links its rows are. */
  readonly links?: Relation;
}

/** Why an inline cannot be joined to its parent. `option` is the one to correct. */
export class InlineError extends Error {
  constructor(
    readonly code: string,
    readonly option: string,
    message: string,
  ) {
    super(message);
  }
}

type Tie = Pick<BoundInline, 'pairs' | 'constants'>;

function fieldNamed(model: Model, name: string, option: string): Field {
  const field = model.fields.get(name);
  if (field) return field;
  throw new InlineError(
    'field.unknown',
    option,
    `${model.label} has no field "${name}"; ${suggestion(name, [...model.fields.keys()])}`,
  );
}

function genericTie(parent: Model, child: Model, generic: NonNullable<BoundOptions['generic']>): Tie {
  const [type, id] = [
    fieldNamed(child, generic.typeField, 'generic'),
    fieldNamed(child, generic.idField, 'generic'),
  ];
  const [key, second] = parent.key;
  if (!key || second)
    throw new InlineError(
      'inline.generic',
      'generic',
      `${parent.label} needs a key of one column for a generic relation.`,
    );
  if (!id.type.textual && id.type.widget !== key.type.widget)
    throw new InlineError(
      'inline.generic',
      'generic',
      `"${id.name}" is ${id.type.name}, which cannot hold a key that is ${key.type.name}.`,
    );
  try {
    return {
      pairs: [{ from: key.column, to: id.column }],
      constants: new Map([[type, type.type.fromText(String(generic.type))]]),
    };
  } catch (error) {
    throw new InlineError(
      'inline.generic',
      'generic',
      `Its type does not fit "${type.name}". ${errorMessage(error)}`,
    );
  }
}

function foreignKeyTie(parent: Model, child: Model, fkName: string | undefined): Tie {
  const candidates = [...child.relations.values()].filter(
    ({ kind, target }) => kind === 'to-one' && target === parent,
  );
  const names = candidates.map(({ name }) => name);
  const [relation, rival] = candidates.filter(
    ({ name, field }) => fkName === undefined || name === fkName || field?.name === fkName,
  );
  if (candidates.length === 0)
    throw new InlineError(
      'inline.no-foreign-key',
      '',
      `${child.label} has no foreign key to ${parent.label}; for a type and an id, use generic.`,
    );
  if (!relation)
    throw new InlineError(
      'inline.fk-name',
      'fkName',
      `"${fkName}" is no foreign key to ${parent.label}; ${suggestion(fkName ?? '', names)}`,
    );
  if (rival)
    throw new InlineError(
      'inline.ambiguous',
      'fkName',
      `${child.label} has several foreign keys to ${parent.label}; set fkName to one of ${names.join(', ')}.`,
    );
  return { pairs: reversed(relation.hops[0].pairs), constants: new Map() };
}

function orderFieldOf(child: Model, name: string): Field {
  const field = fieldNamed(child, name, 'orderField');
  if (field.type.widget === 'integer' && !isAutomatic(field) && !child.key.includes(field)) return field;
  throw new InlineError(
    'inline.order-field',
    'orderField',
    `"${name}" cannot hold an order; name a whole-number field that is no part of the key.`,
  );
}

function isSingle({ table }: Model, { pairs, constants }: Tie): boolean {
  const tied = [...pairs.map((pair) => pair.to), ...columnsOf(constants.keys())];
  return table.uniques.some((columns) => columns.every((column) => tied.includes(column)));
}

/** Throws an `InlineError`. */
export function bindInline(
  site: Site,
  parent: ModelAdmin,
  { target, layout, options: given }: Inline<never>,
): BoundInline {
  const options = given as BoundOptions;
  const found = site.find(target, parent);
  if ('code' in found) throw new InlineError(found.code, '', found.message);
  const { model } = found;
  if (model.key.length === 0)
    throw new InlineError(
      'inline.no-key',
      '',
      `${model.labelPlural} cannot be an inline. ${model.readOnlyReason?.()}`,
    );
  if (options.generic && options.fkName)
    throw new InlineError('inline.generic', 'fkName', 'Give fkName or generic, not both.');
  const tie = options.generic
    ? genericTie(parent.model, model, options.generic)
    : foreignKeyTie(parent.model, model, options.fkName);
  const along = [...parent.model.relations.values()].filter(
    ({ hops: [{ pairs }] }) =>
      pairs.length === tie.pairs.length && pairs.every(({ to }) => tie.pairs.some((pair) => pair.to === to)),
  );
  const relation = along.find(({ kind }) => kind === 'to-many');
  const links = along.find(({ kind }) => kind === 'many-to-many');
  const single = isSingle(model, tie);
  // A link table's own name, such as `post_tags_tag`, was never meant to be read.
  const named = found.options.verboseName === undefined && model.isLink ? links : undefined;
  const label = options.verboseName ?? (named ? `${named.target.label} link` : model.label);
  const ownPlural = options.verboseName ? plural(label) : ((named ?? relation)?.label ?? model.labelPlural);
  return {
    ...tie,
    name: options.name ?? relation?.name ?? plural(model.table.name),
    label,
    labelPlural: options.verboseNamePlural ?? (single ? label : ownPlural),
    layout,
    automatic: false,
    admin: found,
    options,
    single,
    links,
    orderField: options.orderField === undefined ? undefined : orderFieldOf(model, options.orderField),
  };
}

const AUTOMATIC: BoundOptions = { perPage: 10, showChangeLink: true, copy: false };

/** The site's models that refer to this one. A link table shows as a many-to-many field instead. */
export function automaticInlines(site: Site, { model }: ModelAdmin): BoundInline[] {
  return [...model.relations.values()].flatMap(({ kind, name, label, target, hops: [{ pairs }] }) => {
    const admin = site.withTable(target.table);
    if (kind !== 'to-many' || !admin || target.isLink || target.key.length === 0) return [];
    const tie = { pairs, constants: new Map<Field, string>() };
    const single = isSingle(target, tie);
    const labels = { label: target.label, labelPlural: single ? target.label : label };
    return {
      ...tie,
      ...labels,
      name,
      layout: single ? 'stacked' : 'tabular',
      automatic: true,
      admin,
      options: AUTOMATIC,
      single,
    };
  });
}
