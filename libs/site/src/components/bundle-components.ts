import type { LoadedConfig } from '../loading/load-config.js';
import { type Components, NO_COMPONENTS } from './bundles.js';
import { fileProblem, locateFile } from './locate-file.js';
import { namedFiles } from './named-files.js';

/** Bundles all that the configuration names for the browser. It needs no database, and writes no file. */
export async function bundleComponents({ config, project }: LoadedConfig): Promise<Components> {
  const { folder, entry: configFile } = project;
  const located = namedFiles(config).map((named) => locateFile(named, folder));
  if (located.length === 0) return NO_COMPONENTS;

  const { buildBundles } = await import('./build-bundles.js');
  const read = new Set(located.map(({ absolute }) => absolute));
  const options = { folder, configFile, onRead: (file: string) => void read.add(file) };
  const faults = located.map((file) => fileProblem(file, folder));
  const sound = located.filter((_, index) => !faults[index]);
  const entrance = await buildBundles(
    sound.filter((file) => file.entrance),
    options,
  );
  const inside = await buildBundles(
    sound.filter((file) => !file.entrance),
    options,
  );
  const problems = [...faults.flatMap((fault) => fault ?? []), ...entrance.problems, ...inside.problems];
  return {
    entrance: entrance.set,
    inside: inside.set,
    files: [...read].sort(),
    // One definition may serve several tables.
    problems: [...new Map(problems.map((each) => [`${each.path} ${each.message}`, each])).values()],
  };
}
