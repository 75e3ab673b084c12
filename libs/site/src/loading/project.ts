import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { glob } from 'tinyglobby';
import type * as TypeOrm from 'typeorm';
import type { TypeScriptLoader } from './typescript-loader.js';

const ownRequire = createRequire(import.meta.url);

/** What Teal forces on every data source, so that connecting changes nothing and logs no values. */
export const GUEST_OPTIONS = {
  synchronize: false,
  dropSchema: false,
  migrationsRun: false,
  migrations: [],
  installExtensions: false,
  cache: false,
  logging: [],
  logger: 'simple-console',
  maxQueryExecutionTime: undefined,
} as const;

const guarded = new WeakSet<object>();

/** The user's project: its files, and its own copy of TypeORM. */
export class Project {
  private loader: TypeScriptLoader | undefined;
  private readonly starts = new WeakMap<object, Promise<unknown>>();

  /** `entry` is the configuration file, from which packages are resolved. */
  constructor(readonly entry: string) {}

  get folder(): string {
    return dirname(this.entry);
  }

  typeorm(): typeof TypeOrm {
    return this.guard(this.ownTypeOrm() ?? ownRequire.resolve('typeorm'));
  }

  /** The exports of each file. */
  async load(files: readonly string[]): Promise<unknown[]> {
    const own = this.ownTypeOrm();
    if (own) this.guard(own);
    const typescript = files.filter((file) => /\.[cm]?tsx?$/.test(file));
    const exported: unknown[] = [];
    if (typescript.length > 0) {
      const { TypeScriptLoader } = await import('./typescript-loader.js');
      this.loader ??= new TypeScriptLoader(typescript[0] ?? this.entry, (file) => this.guard(file));
      exported.push(...(await this.loader.load(typescript)));
    }
    for (const file of files.filter((each) => !typescript.includes(each)))
      exported.push(await import(pathToFileURL(file).href));
    return exported;
  }

  /** The data source that Teal may set up and connect, for one that the configuration gives. */
  own(dataSource: TypeOrm.DataSource): TypeOrm.DataSource {
    return dataSource;
  }

  /** Switches off all that could change the database, and loads what the globs name. */
  async prepare(dataSource: TypeOrm.DataSource): Promise<void> {
    const { entities, subscribers } = dataSource.options;
    const expanded = { entities: await this.expand(entities), subscribers: await this.expand(subscribers) };
    dataSource.setOptions({ ...GUEST_OPTIONS, ...expanded } as unknown as TypeOrm.DataSourceOptions);
    Object.assign(dataSource, { queryResultCache: undefined });
  }

  /** Waits for an `initialize()` that the project's own code began. */
  async settled(dataSource: TypeOrm.DataSource): Promise<void> {
    await this.starts.get(dataSource)?.catch(() => undefined);
  }

  private ownTypeOrm(): string | undefined {
    try {
      return createRequire(this.entry).resolve('typeorm');
    } catch {
      return undefined;
    }
  }

  /** Many projects call `initialize()` as their data source's file loads, before Teal could set any option. */
  protected guard(file: string): typeof TypeOrm {
    const typeorm = ownRequire(file) as typeof TypeOrm;
    const { prototype } = typeorm.DataSource;
    if (guarded.has(prototype)) return typeorm;
    guarded.add(prototype);
    const original = Reflect.get(prototype, 'initialize');
    const start = (dataSource: TypeOrm.DataSource): Promise<TypeOrm.DataSource> => {
      const started = this.prepare(dataSource).then(() => original.call(dataSource));
      this.starts.set(dataSource, started);
      // Teal connects again itself, and explains a failure then.
      started.catch(() => undefined);
      return started;
    };
    prototype.initialize = function initialize() {
      return start(this);
    };
    return typeorm;
  }

  /** TypeORM would hand a `.ts` file to `import()`, which cannot read it. */
  private async expand(list: object | undefined): Promise<unknown[]> {
    const items: unknown[] = Object.values(list ?? []);
    const patterns = items
      .filter((item) => typeof item === 'string')
      .map((pattern) => pattern.replaceAll('\\', '/'));
    if (patterns.length === 0) return items;
    const find = (cwd: string): Promise<string[]> =>
      glob(patterns, { cwd, absolute: true, expandDirectories: false });
    const fromHere = await find(resolve('.'));
    const found = fromHere.length > 0 ? fromHere : await find(dirname(this.entry));
    const modules = await this.load(found.filter((file) => /(?<!\.d)\.[cm]?[jt]s$/.test(file)).sort());
    const isEntity = (value: unknown): boolean =>
      typeof value === 'function' ||
      (value as Record<string, unknown> | null)?.['@instanceof'] === Symbol.for('EntitySchema');
    const exported = modules
      .flatMap((module) => [module, ...Object.values(module as Record<string, unknown>)].flat())
      .filter(isEntity);
    return [...new Set([...items.filter((item) => typeof item !== 'string'), ...exported])];
  }
}
