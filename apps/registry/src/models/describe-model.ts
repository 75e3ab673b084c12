import type { Access } from '@teal/access';
import type { ManyToManyDescription, ModelDescription, ModelSummary } from '@teal/contracts';
import { describeField } from '@teal/editing';
import { currentTexts, translate } from '@teal/i18n';
import { humanize } from '@teal/model';
import type { ModelAdmin } from '@teal/site';
import { describeList } from './describe-list.js';

async function summarize(access: Access, admin: ModelAdmin): Promise<ModelSummary> {
  const { key, app, model, options } = admin;
  return {
    key,
    app,
    appLabel: humanize(app),
    label: model.label,
    labelPlural: model.labelPlural,
    help: model.table.comment,
    readOnly: access.site.readOnlyReason(admin) !== null,
    isLink: model.isLink,
    inMenu: Boolean(await (options.hasModulePermission ?? (() => true))(access.request)),
    permissions: await access.permissions(admin),
  };
}

/** This comes last, so that `getAppList` sees the same labels whoever asks. */
export function withTranslations(summary: ModelSummary): ModelSummary {
  const { appLabel, label, labelPlural, help } = summary;
  return {
    ...summary,
    appLabel: translate(appLabel),
    label: translate(label),
    labelPlural: translate(labelPlural),
    help: translate(help),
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
        translate(a.labelPlural).localeCompare(translate(b.labelPlural), currentTexts().locale),
    );
}

export async function describeModel(access: Access, admin: ModelAdmin): Promise<ModelDescription> {
  const summary = withTranslations(await summarize(access, admin));
  const mayWrite = summary.permissions.add || summary.permissions.change;
  const writable = await access.writable(admin);
  const manyToMany: ManyToManyDescription[] = [];
  for (const relation of admin.model.relations.values()) {
    const reach = relation.kind === 'many-to-many' ? await access.reach(relation) : undefined;
    if (reach)
      manyToMany.push({
        name: relation.name,
        label: translate(relation.label),
        target: reach.admin.key,
        readOnly: !mayWrite || !writable(relation),
      });
  }
  const grants = access.grants(admin);
  const known = [...admin.model.fields.values()].filter(
    (field) => grants.shows(field) || grants.offers(field),
  );
  const fields = known.map((field) => describeField(access, admin, field, !mayWrite || !writable(field)));
  return {
    ...summary,
    readOnlyReason: access.site.readOnlyReason(admin),
    fields: await Promise.all(fields),
    manyToMany,
    list: await describeList(access, admin),
  };
}
