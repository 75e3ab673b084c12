import { relative } from 'node:path';
import { errorCode, errorMessage, TealError } from '@teal/platform';

/** One sentence on a failure in the project's own code, with the place if the stack gives it. */
export function explainProjectFailure(error: unknown, subject: string): TealError {
  if (error instanceof TealError) return error;
  const frames = (error instanceof Error ? (error.stack ?? '') : '').matchAll(
    /^\s+at (?:.*\()?(?:file:\/\/)?(\/.+?):(\d+):\d+\)?$/gm,
  );
  const frame = [...frames].find(([, file = '']) => !/\/node_modules\/|\/dist\/chunks\//.test(file));
  const place = frame?.[1] ? ` at ${relative('.', frame[1])}:${frame[2]}` : '';
  const cause = errorMessage(error).split('\n')[0]?.replace(/\.$/, '');
  const fix = errorCode(error)?.endsWith('MODULE_NOT_FOUND')
    ? 'install it or correct the import'
    : 'correct that and try again';
  return new TealError('setup', `${subject} failed to load${place} (${cause}); ${fix}.`);
}

/** CommonJS compiled from an ES module nests its default export once more. */
export function defaultExport(module: unknown, nested = false): unknown {
  if (typeof module !== 'object' || module === null) return module;
  if ('default' in module) return defaultExport(module.default, true);
  // An empty file must not pass for an empty configuration, which would show every table.
  if (!nested && Object.keys(module).length === 0) return undefined;
  return '__esModule' in module || Symbol.toStringTag in module ? undefined : module;
}
