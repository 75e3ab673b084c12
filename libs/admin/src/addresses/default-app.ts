/** The app of a model that names none. */
export function defaultApp({ source, schema }: { readonly source: string; readonly schema: string }): string {
  if (source === 'default') return schema;
  return schema === 'public' ? source : `${source}_${schema}`;
}
