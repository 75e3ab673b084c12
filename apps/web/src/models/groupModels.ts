interface Named {
  key: string;
  appLabel: string;
  labelPlural: string;
}

export interface ModelGroup<Model> {
  label: string;
  models: Model[];
}

/** The models whose app, name or key holds every word of `filter`, by app. */
export function groupModels<Model extends Named>(models: readonly Model[], filter = ''): ModelGroup<Model>[] {
  const words = filter.toLowerCase().split(/\s+/);
  const groups = new Map<string, ModelGroup<Model>>();
  for (const model of models) {
    const text = `${model.appLabel} ${model.labelPlural} ${model.key}`.toLowerCase();
    if (!words.every((word) => text.includes(word))) continue;
    const group = groups.get(model.appLabel) ?? { label: model.appLabel, models: [] };
    group.models.push(model);
    groups.set(model.appLabel, group);
  }
  return [...groups.values()];
}
