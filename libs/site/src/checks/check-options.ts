import { errorAt, type Problem, suggestion } from '../problems.js';
import type { Rules } from './rule.js';

/** Checks each option by itself, and keeps the sound ones so that later checks can go on with them. */
export function checkOptions(
  given: Record<string, unknown>,
  rules: Rules,
  prefix: string,
  problems: Problem[],
): Record<string, unknown> {
  const sound = Object.entries(given).filter(([name, value]) => {
    const known = Object.hasOwn(rules, name) ? rules[name] : undefined;
    const fits = known !== undefined && (value === undefined || known.test(value));
    if (!known)
      problems.push(
        errorAt(
          prefix + name,
          'option.unknown',
          `There is no such option; ${suggestion(name, Object.keys(rules))}`,
        ),
      );
    else if (!fits) problems.push(errorAt(prefix + name, 'option.type', `Give ${known.wanted}.`));
    return fits && value !== undefined;
  });
  return Object.fromEntries(sound);
}
