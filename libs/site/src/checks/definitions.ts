import type { AdminOptions } from '@teal/admin';
import { errorAt, type Problem } from '../problems.js';
import { checkOptions } from './check-options.js';
import { ADMIN_OPTIONS } from './option-rules.js';
import { isObject } from './rule.js';

export interface Definition {
  /** Such as `models[2]`. */
  readonly path: string;
  readonly target: unknown;
  readonly options: AdminOptions;
  /** Default: the default site. */
  readonly site?: string;
  /** It was unregistered, and only keeps `autoRegister` from showing its table. */
  readonly leftOut?: boolean;
}

/** `shared` holds the options that a module gives all of its models. */
export function checkDefinitions(
  models: readonly unknown[],
  prefix: string,
  shared: AdminOptions,
  problems: Problem[],
): Definition[] {
  return models.flatMap((entry, index): Definition[] => {
    const path = `${prefix}models[${index}]`;
    if (!isObject(entry) || !('target' in entry) || !isObject(entry.options)) {
      problems.push(errorAt(path, 'model.definition', 'Wrap the entity or table name in defineAdmin(…).'));
      return [];
    }
    const options = { ...shared, ...checkOptions(entry.options, ADMIN_OPTIONS, `${path}.`, problems) };
    return [entry.target].flat().map((target) => ({ path, target, options }));
  });
}
