import type { Message } from 'esbuild';
import type { Problem } from '../problems.js';
import type { LocatedFile } from './locate-file.js';
import { ENTRY, type Refusal } from './project-plugin.js';

/** What the bundler said about a named file, or about something that it imports. */
export function explainMessage(
  { text, location, detail }: Message,
  { path, shown, exported }: LocatedFile,
  level: Problem['level'],
): Problem {
  const inEntry = !location || location.file.startsWith(ENTRY);
  const place = inEntry ? shown : `${location.file}:${location.line}:${location.column + 1}`;
  const said = text.replace('teal-shared:', '').replace(/\.$/, '');
  const problem = (code: string, message: string): Problem => ({ level, code, path, message });
  const { code } = (detail ?? {}) as Partial<Refusal>;
  if (code?.startsWith('component.')) return problem(code, `${place}: ${said}.`);
  if (inEntry && said.startsWith('No matching export')) {
    const message =
      exported === 'default'
        ? `${shown} has no default export; add one, or name another as in "${shown}#Name".`
        : `${shown} does not export ${exported}; export it, or correct the name.`;
    return problem('component.export', message);
  }
  if (/^(Could not resolve|No matching export)/.test(said))
    return problem('component.import', `${place}: ${said}; install it or correct the import.`);
  return problem('component.syntax', `${place}: ${said}; correct that.`);
}
