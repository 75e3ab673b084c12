import type { Access } from '@teal/access';
import type { ListedApp } from '@teal/admin';
import type { ModelSummary } from '@teal/contracts';

function appsOf(models: readonly ModelSummary[]): ListedApp[] {
  const labels = new Map(models.map(({ app, appLabel }) => [app, appLabel]));
  return [...labels].map(([name, label]) => ({
    name,
    label,
    models: models
      .filter(({ app }) => app === name)
      .map(({ key, labelPlural, permissions }) => ({
        key,
        label: labelPlural,
        permissions: { ...permissions },
      })),
  }));
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

function isApp(given: unknown): given is ListedApp {
  const { name, label, models } = Object(given) as Partial<ListedApp>;
  const isModel = (model: unknown): boolean =>
    ['key', 'label'].every((member) => isText((Object(model) as Record<string, unknown>)[member]));
  return isText(name) && isText(label) && Array.isArray(models) && models.every(isModel);
}

/** The models in the order, the groups and the words of the site's `getAppList`. It can bring back none that it was not given. */
export async function arrangeModels(
  { site, request }: Access,
  models: ModelSummary[],
): Promise<ModelSummary[]> {
  const { getAppList } = site.options;
  if (!getAppList) return models;
  const left = new Map(models.filter(({ inMenu }) => inMenu).map((model) => [model.key, model]));
  const apps: unknown = await getAppList({ ...request, apps: appsOf([...left.values()]) });
  if (!Array.isArray(apps) || !apps.every(isApp))
    throw new Error(
      `getAppList of the site "${site.name}" must give a list of { name, label, models: [{ key, label }] }.`,
    );
  const listed = apps.flatMap(({ name, label, models: entries }) =>
    entries.flatMap(({ key, label: labelPlural }) => {
      const model = left.get(key);
      left.delete(key);
      return model ? { ...model, app: name, appLabel: label, labelPlural } : [];
    }),
  );
  const others = models.filter(({ key, inMenu }) => !inMenu || left.has(key));
  return [...listed, ...others.map((model) => ({ ...model, inMenu: false }))];
}
