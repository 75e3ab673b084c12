import { relative, resolve } from 'node:path';
import { TealError } from '@teal/platform';
import {
  EMPTY_STATE,
  keepUnsynchronized,
  type Layout,
  loadMigrations,
  migratedEntities,
  type Migration,
  type SchemaState,
  stateOfEntities,
  tableNameOf,
} from '@teal/schema';
import { defaultExport, explainProjectFailure, type LoadedConfig, throwIfErrors } from '@teal/site';
import type { DataSource, EntityMetadata } from 'typeorm';

export interface Entities {
  readonly state: SchemaState;
  /** The app of each table whose entity the configuration gives to one. */
  readonly apps: ReadonlyMap<string, string>;
}

/** The project's two accounts of its schema: the migration files and the entities. Neither needs a database. */
export class ProjectSchema {
  readonly layout: Layout;

  constructor(
    private readonly loaded: LoadedConfig,
    private readonly dataSource: DataSource | undefined,
  ) {
    const { config, project } = loaded;
    throwIfErrors(
      config.problems.filter(
        ({ path, code }) => /^(migrations|dataSource)/.test(path) || code === 'config.export',
      ),
    );
    const { folder = 'migrations', apps = {} } = config.migrations ?? {};
    const folders = Object.entries(apps).flatMap(([app, own]) =>
      own.folder ? [[app, resolve(project.folder, own.folder)] as const] : [],
    );
    this.layout = { folder: resolve(project.folder, folder), folders: new Map(folders) };
  }

  migrations(): Promise<Migration[]> {
    const { project } = this.loaded;
    return loadMigrations(this.layout, async (files) => {
      // All at once they share one compilation. One at a time, a failure can name its file.
      await project.load(files).catch(() => undefined);
      const exported: unknown[] = [];
      for (const file of files) {
        const [module] = await project.load([file]).catch((error: unknown) => {
          throw explainProjectFailure(error, relative('.', file));
        });
        exported.push(defaultExport(module));
      }
      return exported;
    });
  }

  /** `before` is the state of the migrations. */
  async entities(before: SchemaState = EMPTY_STATE): Promise<Entities> {
    const { dataSource, loaded } = this;
    if (!dataSource) {
      throw new TealError(
        'setup',
        'Migrations are made from entities; name the file that exports your TypeORM data source with --config, or give admin.config.ts a dataSource.',
      );
    }
    try {
      await loaded.project.settled(dataSource);
      if (dataSource.entityMetadatas.length === 0) {
        await loaded.project.prepare(dataSource);
        await (dataSource as unknown as { buildMetadatas(): Promise<void> }).buildMetadatas();
      }
    } catch (error) {
      throw explainProjectFailure(error, 'The data source');
    }
    // A glob that matches nothing would otherwise read as a wish to drop every table.
    if (dataSource.entityMetadatas.length === 0)
      throw new TealError('setup', 'The data source has no entities; check its "entities" option.');
    return {
      state: keepUnsynchronized(dataSource, stateOfEntities(dataSource), before),
      apps: this.appsOf(dataSource),
    };
  }

  private appsOf(dataSource: DataSource): Map<string, string> {
    const owners = new Map<EntityMetadata, string>();
    for (const [app, { entities = [] }] of Object.entries(this.loaded.config.migrations?.apps ?? {})) {
      for (const [index, entity] of entities.entries()) {
        const path = `migrations.apps.${app}.entities[${index}]`;
        const target = entity as Parameters<DataSource['getMetadata']>[0];
        if (!dataSource.hasMetadata(target))
          throw new TealError('setup', `${path} is not an entity of the data source.`);
        const metadata = dataSource.getMetadata(target);
        if (owners.has(metadata))
          throw new TealError('setup', `${path} belongs to "${owners.get(metadata)}" already.`);
        owners.set(metadata, app);
      }
    }
    // A link table goes with the entity that declares it.
    const pairs = migratedEntities(dataSource).flatMap((entity) => {
      const app = owners.get(entity.ownerColumns[0]?.referencedColumn?.entityMetadata ?? entity);
      return app === undefined ? [] : [[tableNameOf(entity), app] as const];
    });
    return new Map(pairs);
  }
}
