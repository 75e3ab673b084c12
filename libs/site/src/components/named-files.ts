import type { ModelComponents, ProjectFile, SiteComponents } from '@teal/admin';
import { ENTRANCE_SLOTS } from '@teal/admin/slots';
import { isProjectFile } from '../checks/component-rules.js';
import { isObject } from '../checks/rule.js';
import type { CheckedConfig } from '../checks/shape.js';

export type FileUse = 'component' | 'script' | 'stylesheet';

/** A place in the configuration that names a file for the browser. */
export interface NamedFile {
  /** The option, such as `models[2].cells.price`. */
  readonly path: string;
  readonly file: ProjectFile;
  readonly use: FileUse;
  /** It is shown before signing in, and so is bundled apart from all the others. */
  readonly entrance: boolean;
}

export const isEntranceSlot = (name: string): boolean => ENTRANCE_SLOTS.some((slot) => slot === name);

/** What is malformed is passed over, as the options' checks report it. */
function filesOf(options: SiteComponents & ModelComponents, prefix: string): NamedFile[] {
  const entries = (given: unknown): [string, unknown][] =>
    isObject(given) || Array.isArray(given) ? Object.entries(given) : [];
  const found: NamedFile[] = [];
  const add = (path: string, file: unknown, use: FileUse, entrance = false): void => {
    if (isProjectFile(file)) found.push({ path: prefix + path, file: file as ProjectFile, use, entrance });
  };
  for (const option of ['slots', 'cells', 'widgets', 'filterWidgets'] as const)
    for (const [name, file] of entries(options[option]))
      add(`${option}.${name}`, file, 'component', option === 'slots' && isEntranceSlot(name));
  for (const option of ['cards', 'pages'] as const)
    for (const [name, each] of entries(options[option]))
      add(`${option}.${name}.component`, isObject(each) && each.component, 'component');
  for (const [index, file] of entries(options.media?.css)) add(`media.css[${index}]`, file, 'stylesheet');
  for (const [index, file] of entries(options.media?.js)) add(`media.js[${index}]`, file, 'script');
  for (const [app, overrides] of Object.entries(options.appOverrides ?? {}))
    found.push(...filesOf(overrides, `${prefix}appOverrides.${app}.`));
  return found;
}

/** From the configuration alone, so that the files are the same whichever sources can be reached. */
export function namedFiles(config: CheckedConfig): NamedFile[] {
  return [
    ...config.sites.flatMap(({ options, prefix }) => filesOf(options, prefix)),
    ...config.definitions.flatMap(({ options, path }) => filesOf(options, `${path}.`)),
  ];
}
