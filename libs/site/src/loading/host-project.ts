import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { errorCode } from '@teal/platform';
import type * as TypeOrm from 'typeorm';
import { GUEST_OPTIONS, Project } from './project.js';

const ownRequire = createRequire(import.meta.url);

/** A project that is running, with Teal inside it. Nothing of its own is patched, set up or closed. */
export class HostProject extends Project {
  private readonly runsTypeScript = '.ts' in ownRequire.extensions;

  /** An app that runs from its sources has a loader, and a second one would make each entity's class twice. */
  override async load(files: readonly string[]): Promise<unknown[]> {
    if (!this.runsTypeScript) return super.load(files);
    const exported: unknown[] = [];
    for (const file of files) {
      exported.push(
        await import(pathToFileURL(file).href).catch((error: unknown): unknown => {
          if (errorCode(error) !== 'ERR_UNKNOWN_FILE_EXTENSION') throw error;
          return ownRequire(file);
        }),
      );
    }
    return exported;
  }

  /**
   * A twin with a pool of its own, so that Teal cannot starve the app, nor wait for a connection that its own
   * transaction holds. It shares the app's metadata and subscribers: building its own would miss subscribers that were
   * added by hand, and would take over the entities that extend `BaseEntity`.
   */
  override own(host: TypeOrm.DataSource): TypeOrm.DataSource {
    const { constructor, options, entityMetadatas, entityMetadatasMap, subscribers } = host;
    const DataSource = constructor as new (options: object) => TypeOrm.DataSource;
    if (!host.isInitialized) return new DataSource({ ...options, ...GUEST_OPTIONS });
    const listed: unknown[] = Object.values(options.entities ?? []);
    const entities = [...listed, ...entityMetadatas.map(({ target }) => target)].filter(
      (entity) => typeof entity !== 'string',
    );
    const twin = new DataSource({ ...options, ...GUEST_OPTIONS, entities, subscribers: [] });
    const shared = { entityMetadatas, entityMetadatasMap, subscribers };
    return Object.assign(twin, shared, { buildMetadatas: () => Promise.resolve() });
  }

  protected override guard(file: string): typeof TypeOrm {
    return ownRequire(file) as typeof TypeOrm;
  }
}
