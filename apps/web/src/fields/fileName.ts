/** A file field holds `<uuid>/<file name>`. */
export function fileName(value: string): string {
  return value.slice(value.indexOf('/') + 1);
}
