/** Matches only where no other is nested inside, so that repeating it works outwards. */
const INNERMOST = /\$\{(\w+)(?::([-?])([^${}]*))?\}/g;

/** Compose's `${NAME}`, `${NAME:-default}` and `${NAME:?complaint}`. Any other use of `$` is refused. */
export function interpolate(text: string, variables: Record<string, string>): string {
  if (!text.includes('$')) return text;
  const next = text.replaceAll(INNERMOST, (_: string, name: string, sign?: string, rest?: string) => {
    const value = variables[name];
    if (value) return value;
    if (sign === '?') throw new Error(`${name} is missing: ${rest}`);
    return rest ?? '';
  });
  if (next === text) throw new Error(`The tests cannot interpolate ${text}.`);
  return interpolate(next, variables);
}
