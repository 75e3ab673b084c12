import type { Access } from '@teal/access';
import type {
  FieldDescription,
  ManyToManyDescription,
  ModelDescription,
  ModelSummary,
} from '@teal/contracts';
import { constantText, type Field, humanize, isAutomatic, isRequired, relationOfField } from '@teal/model';
import type { ModelAdmin } from '@teal/site';
import { describeList } from './describe-list.js';
import { shapeOf } from './shape-of.js';

async function summarize(access: Access, admin: ModelAdmin): Promise<ModelSummary> {
  const { key, app, model } = admin;
  return {
    key,
    app,
    appLabel: humanize(app),
    label: model.label,
    labelPlural: model.labelPlural,
    help: model.table.comment,
    readOnly: access.site.readOnlyReason(admin) !== null,
    isLink: model.isLink,
    permissions: await access.permissions(admin),
  };
}

export async function summarizeModels(access: Access): Promise<ModelSummary[]> {
  const summaries = await Promise.all(access.site.admins.map((admin) => summarize(access, admin)));
  return summaries
    .filter(({ permissions }) => Object.values(permissions).includes(true))
    .sort(
      (a, b) =>
        Number(b.app === 'public') - Number(a.app === 'public') ||
        a.app.localeCompare(b.app) ||
        a.labelPlural.localeCompare(b.labelPlural),
    );
}

function defaultOf(field: Field): FieldDescription['default'] {
  const sql = field.column.default;
  if (sql === null) return null;
  const text = field.secret ? undefined : constantText(sql);
  return { value: text === undefined ? undefined : field.type.toWire(text) };
}

async function describeField(
  access: Access,
  { model }: ModelAdmin,
  field: Field,
  readOnly: boolean,
): Promise<FieldDescription> {
  const relation = relationOfField(model, field);
  const reach = relation && (await access.reach(relation));
  const isKey = model.key.includes(field);
  // Nobody types a search vector: where a trigger exists, it is what fills one in.
  const triggered = field.type.name === 'tsvector' && model.table.hasInsertTrigger;
  return {
    ...shapeOf(field.type),
    name: field.name,
    label: reach && reach.relation.hops[0].pairs.length === 1 ? reach.relation.label : field.label,
    help: field.help,
    type: field.type.name,
    readOnly,
    key: isKey,
    automatic: isAutomatic(field) || (isKey && field.type.widget === 'uuid' && field.column.default !== null),
    required: isRequired(field) && !triggered,
    nullable: field.column.nullable,
    secret: field.secret,
    default: defaultOf(field),
    target: reach?.admin.key,
  };
}

export async function describeModel(access: Access, admin: ModelAdmin): Promise<ModelDescription> {
  const summary = await summarize(access, admin);
  const mayWrite = summary.permissions.add || summary.permissions.change;
  const writable = await access.writable(admin);
  const manyToMany: ManyToManyDescription[] = [];
  for (const relation of admin.model.relations.values()) {
    const reach = relation.kind === 'many-to-many' ? await access.reach(relation) : undefined;
    if (reach)
      manyToMany.push({
        name: relation.name,
        label: relation.label,
        target: reach.admin.key,
        readOnly: !mayWrite || !writable(relation),
      });
  }
  const fields = [...admin.model.fields.values()].map((field) =>
    describeField(access, admin, field, !mayWrite || !writable(field)),
  );
  return {
    ...summary,
    readOnlyReason: access.site.readOnlyReason(admin),
    fields: await Promise.all(fields),
    manyToMany,
    list: await describeList(access, admin),
  };
}
