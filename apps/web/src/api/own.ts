/** Reads a record keyed by the user's names, where `constructor` is as good a column as any. */
export function own<Value>(record: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}
