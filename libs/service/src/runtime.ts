import type { DynamicModule } from '@nestjs/common';
import type { ServiceName } from '@teal/contracts';
import { PostgresStorage } from '@teal/files';
import {
  type Cache,
  type Connection,
  type Database,
  type Log,
  Queues,
  type Settings,
  Signer,
  Sources,
} from '@teal/platform';
import type { Migration } from '@teal/schema';
import { type Components, LiveSite, type SignInConfig, Site } from '@teal/site';
import type { HostApp } from './host-app.js';

/** Which services this process runs, and where the others are. */
export interface Deployment {
  readonly services: readonly ServiceName[];
  /** The origins of each other service's replicas. */
  readonly upstreams: ReadonlyMap<ServiceName, readonly string[]>;
  /** Empty, or a path that starts with a slash and does not end with one. */
  readonly basePath: string;
  /** The app that Teal is mounted in. */
  readonly host?: HostApp;
}

/** The project's migration files, and the database that they are for. */
export interface MigrationSource {
  readonly connection: Connection;
  readonly load: () => Promise<readonly Migration[]>;
}

/** What the command opens once and the services share. */
export interface Runtime {
  /** As it was at start-up. Take models from `liveSite`, which follows the schema. */
  readonly site: Site;
  readonly liveSite: LiveSite;
  readonly sources: Sources;
  /** Accounts, rights and all else that belongs to no one source. It is the default source's ledger. */
  readonly state: Database;
  readonly cache: Cache;
  readonly queues: Queues;
  readonly signer: Signer;
  readonly settings: Settings;
  readonly log: Log;
  readonly migrations: MigrationSource;
  readonly signIn: SignInConfig;
  /** The project's files for the browser. Only a process with the gateway has any. */
  readonly components: Components;
  /** What this process should have in common with the others. */
  readonly traits: Readonly<Record<string, string>>;
}

export const STATE = Symbol('state');
export const CACHE = Symbol('cache');
export const SETTINGS = Symbol('settings');
export const LOG = Symbol('log');
export const STORAGE = Symbol('storage');
export const MIGRATIONS = Symbol('migrations');
export const SIGN_IN = Symbol('sign-in');
export const COMPONENTS = Symbol('components');
export const TRAITS = Symbol('traits');
export const DEPLOYMENT = Symbol('deployment');

class RuntimeModule {}

/** Offers each part under its own token, so that a class injects only what it uses. */
export function runtimeModule(runtime: Runtime, deployment: Deployment): DynamicModule {
  const providers = [
    { provide: Site, useValue: runtime.site },
    { provide: LiveSite, useValue: runtime.liveSite },
    { provide: Sources, useValue: runtime.sources },
    { provide: STATE, useValue: runtime.state },
    { provide: CACHE, useValue: runtime.cache },
    { provide: Queues, useValue: runtime.queues },
    { provide: Signer, useValue: runtime.signer },
    { provide: SETTINGS, useValue: runtime.settings },
    { provide: LOG, useValue: runtime.log },
    { provide: STORAGE, useValue: runtime.site.storage ?? new PostgresStorage(runtime.state) },
    { provide: MIGRATIONS, useValue: runtime.migrations },
    { provide: SIGN_IN, useValue: runtime.signIn },
    { provide: COMPONENTS, useValue: runtime.components },
    { provide: TRAITS, useValue: runtime.traits },
    { provide: DEPLOYMENT, useValue: deployment },
  ];
  return { module: RuntimeModule, global: true, providers, exports: providers };
}
