import type { Access } from '@teal/access';
import { offeredActions, rightsOf } from '@teal/actions';
import type { Reference } from '@teal/contracts';
import { overridesFor, Place } from '@teal/editing';
import { translate } from '@teal/i18n';
import { type Field, isAutomatic, type Model, type Relation } from '@teal/model';
import type { Session } from '@teal/platform';
import { type ModelAdmin, optionValue } from '@teal/site';
import { constraintsOf, indexesOf, type TableRule } from './table-rules.js';

async function describeFields(
  access: Access,
  admin: ModelAdmin,
  fields: readonly Field[],
): Promise<Reference['fields']> {
  const { model, options } = admin;
  const overrides = await optionValue(options.formfieldOverrides ?? {}, new Place(access, admin).request);
  return fields.map((field) => {
    const { name, column, type, secret } = field;
    const given = overridesFor(model, field, [overrides]);
    const help = given.findLast((each) => each.help !== undefined)?.help ?? field.help;
    const choices = secret ? undefined : (type.choices ?? type.element?.choices);
    return {
      ...{
        name,
        secret,
        column: column.name,
        type: type.name,
        nullable: column.nullable,
        comment: translate(column.comment),
      },
      label: translate(given.findLast((each) => each.label !== undefined)?.label ?? field.label),
      key: model.key.includes(field),
      automatic: isAutomatic(field),
      default: secret ? null : column.default,
      choices: choices ? [...choices] : null,
      help: help === column.comment ? null : translate(help),
    };
  });
}

function onDeleteOf(
  { table }: Model,
  { kind, hops: [{ pairs }] }: Relation,
): Reference['relations'][number]['onDelete'] {
  if (kind === 'many-to-many') return null;
  const keys = kind === 'to-one' ? table.foreignKeys : table.referencedBy;
  const held = pairs.map(({ from, to }) => (kind === 'to-one' ? from : to));
  const key = keys.find(
    (each) => each.pairs.length === held.length && each.pairs.every(({ from }) => held.includes(from)),
  );
  return key?.onDelete ?? null;
}

/** It names no field that grants hide from the person, and no model that they may not view here. */
export async function describeReference(
  session: Session,
  access: Access,
  admin: ModelAdmin,
): Promise<Reference> {
  const { key, model } = admin;
  const { table, label, labelPlural } = model;
  const fields = [...model.fields.values()].filter((field) => access.shows(admin, field));

  const relations: Reference['relations'] = [];
  const reached = new Set([table.oid]);
  for (const relation of model.relations.values()) {
    const target = (await access.reach(relation))?.admin;
    if (!target) continue;
    const { name, kind } = relation;
    const onDelete = onDeleteOf(model, relation);
    relations.push({
      name,
      kind,
      onDelete,
      label: translate(relation.label),
      model: target.key,
      modelLabel: translate(target.model.labelPlural),
    });
    if (kind === 'to-one') reached.add(target.model.table.oid);
  }

  // A definition can quote values, so a secret keeps it away too.
  const names = new Map(
    fields.filter(({ secret }) => !secret).map((field) => [field.column.name, field.name]),
  );
  const seen = <Rule extends TableRule>(rules: readonly Rule[]): (Rule & { fields: string[] })[] =>
    rules.flatMap((rule) => {
      const read = rule.columns.flatMap((column) => names.get(column ?? '') ?? []);
      return read.length === rule.columns.length ? { ...rule, fields: read } : [];
    });
  const constraints = seen(await constraintsOf(session, table)).filter(({ target }) =>
    reached.has(target ?? table.oid),
  );
  const indexes = seen(await indexesOf(session, table));

  return {
    ...{ key, relations, source: table.source, kind: table.kind, comment: translate(table.comment) },
    ...{ label: translate(label), labelPlural: translate(labelPlural) },
    table: `${table.schema}.${table.name}`,
    fields: await describeFields(access, admin, fields),
    constraints: constraints.map(({ name, definition, fields: read }) => ({
      name,
      definition,
      fields: read,
    })),
    indexes: indexes.map(({ name, definition, unique, fields: read }) => ({
      name,
      definition,
      unique,
      fields: read,
    })),
    actions: (await offeredActions(access, admin)).map((action) => ({
      name: action.name,
      label: action.label(),
      rights: [...rightsOf(action)],
      needsApproval: Boolean(action.settings.requiresApproval),
    })),
  };
}
