import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { humanize } from '@teal/model';
import { describeConnection, errorCode, TealError } from '@teal/platform';
import {
  checkConfigShape,
  describeProblem,
  explainProjectFailure,
  Project,
  throwIfErrors,
  typeErrorsIn,
} from '@teal/site';
import type { DataSource } from 'typeorm';
import { loadSite } from '../../workspace/open-site.js';
import { Workspace } from '../../workspace/workspace.js';
import { findDataSource } from './find-data-source.js';
import { type ConfigSketch, printConfig, printModel } from './print-config.js';
import { type Export, exportName, nearestManifest } from './project-exports.js';
import { sketchModels } from './sketch-models.js';

export interface InitOptions {
  readonly config?: string;
  readonly database?: string;
  /** False for the database alone. */
  readonly dataSource?: string | false;
  readonly force?: boolean;
  readonly print?: boolean;
}

interface Found {
  readonly project: Project;
  readonly dataSource?: DataSource;
  readonly place?: Export;
}

const isDataSource = (value: unknown): value is DataSource =>
  (value as Record<string, unknown> | undefined)?.['@instanceof'] === Symbol.for('DataSource');

async function loadDataSource(named: string): Promise<Found> {
  const shown = relative('.', named);
  if (!existsSync(named))
    throw new TealError('usage', `There is no file ${shown}; check the path given to --data-source.`);
  const file = realpathSync(named);
  const project = new Project(file);
  const [module] = await project.load([file]).catch((error: unknown) => {
    throw explainProjectFailure(error, shown);
  });
  const [dataSource, another] = new Set(
    [module, ...Object.values(module as Record<string, unknown>)].filter(isDataSource),
  );
  if (!dataSource || another) {
    const fault = another ? 'exports more than one data source' : 'exports no TypeORM data source';
    throw new TealError(
      'setup',
      `${shown} ${fault}; name a file that exports one with --data-source, or use the database alone with --no-data-source.`,
    );
  }
  return { project, dataSource, place: { file, name: exportName(module, dataSource) ?? 'default' } };
}

/** A private property, or a column that has none, is no path to the compiler. Such a model goes by its table's name. */
async function withoutTypeErrors(sketch: ConfigSketch): Promise<ConfigSketch> {
  if (!sketch.models.some(({ entity }) => entity)) return sketch;
  const text = printConfig(sketch);
  const offsets = await typeErrorsIn(sketch.file, text);
  const models = sketch.models.map((model) => {
    const [start, length] = [text.indexOf(printModel(model)), printModel(model).length];
    return offsets.some((offset) => offset >= start && offset < start + length)
      ? { ...model, entity: undefined }
      : model;
  });
  return { ...sketch, models };
}

function headerFor(folder: string, database: string): string {
  const { name } = nearestManifest(folder);
  return humanize(typeof name === 'string' && basename(name) ? basename(name) : database) || 'Teal';
}

function sketchConfig(
  file: string,
  { project, dataSource, place }: Found,
  options: InitOptions,
): Promise<ConfigSketch> {
  const loaded = { config: checkConfigShape({ dataSource }), project };
  return new Workspace(loaded, { database: options.database }).run(async (workspace) => {
    const connection = workspace.namedConnection();
    if (!connection && !place)
      throw new TealError(
        'usage',
        'There is nothing to start from; name a database with --database URL, or a TypeORM data source with --data-source FILE.',
      );
    if (!connection)
      console.error(
        `No database was named, so Teal uses its embedded PostgreSQL in ${workspace.settings.dataDir}. Pass --database URL to use your own.`,
      );
    const { site, problems } = await loadSite(workspace);
    throwIfErrors(problems);
    for (const problem of problems) console.error(describeProblem(problem));
    const siteHeader = headerFor(
      dirname(file),
      basename(connection ? describeConnection(connection) : resolve('.')),
    );
    return withoutTypeErrors({
      file,
      siteHeader,
      dataSource: place,
      models: sketchModels(site.admins, dataSource),
    });
  });
}

const alreadyThere = (name: string): TealError =>
  new TealError(
    'conflict',
    `${name} is there already, and stays as it is. Add --force to replace it, or --print to see what would be written.`,
  );

export async function init(options: InitOptions): Promise<void> {
  const { config: name = 'admin.config.ts', force, print } = options;
  if (!/\.[cm]?ts$/.test(name))
    throw new TealError('usage', 'teal init writes TypeScript; give --config a name that ends in .ts.');
  const file = resolve(name);
  const existed = existsSync(file);
  if (existed && !force && !print) throw alreadyThere(name);

  const named = options.dataSource ?? (await findDataSource(resolve('.')));
  if (named && resolve(named) === file)
    throw new TealError(
      'usage',
      `${name} holds the data source, so it cannot be replaced; name another file with --config.`,
    );
  const found = named
    ? await loadDataSource(named)
    : { project: new Project(join(resolve('.'), 'package.json')) };
  const sketch = await sketchConfig(file, found, options);
  if (print) return void process.stdout.write(printConfig(sketch));
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, printConfig(sketch), { flag: force ? 'w' : 'wx' });
  } catch (error) {
    if (errorCode(error) === 'EEXIST' && !force) throw alreadyThere(name);
    throw new TealError(
      'setup',
      `${name} cannot be written (${errorCode(error)}); name another file with --config.`,
    );
  }

  const { length } = sketch.models;
  const from = named ? `the data source in ${relative('.', named)}` : 'the database';
  // The address holds a password, so it is neither written nor repeated.
  const flags = (options.config ? ` --config ${name}` : '') + (options.database ? ' --database URL' : '');
  console.log(
    `${existed ? 'Replaced' : 'Wrote'} ${name} with ${length} ${length === 1 ? 'model' : 'models'} from ${from}.`,
  );
  console.log(`Next: teal serve --watch${flags}`);
}
