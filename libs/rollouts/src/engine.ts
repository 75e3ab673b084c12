import { hostname } from 'node:os';
import type { Author } from '@teal/audit-log';
import {
  connectDatabase,
  type Connection,
  type Database,
  migrateState,
  readSettings,
  withoutUrl,
} from '@teal/platform';
import type { Migration, Step } from '@teal/schema';
import { readRolloutSettings, type RolloutSettings } from './settings.js';

export type RolloutEvent =
  | { readonly kind: 'step'; readonly step: Step; readonly number: number; readonly of: number }
  | { readonly kind: 'progress'; readonly done: number; readonly total: number }
  | { readonly kind: 'note'; readonly text: string };

/** What the commands and the service both hand to a rollout. */
export interface Engine {
  /** For the runner, which needs a session of its own. */
  readonly connection: Connection;
  /** A pool on the same database, for the records and for watching the runner's connection. */
  readonly state: Database;
  readonly settings: RolloutSettings;
  readonly migrations: () => Promise<readonly Migration[]>;
  readonly author: Author;
  readonly report: (event: RolloutEvent) => void;
  /** Stops the work at once, ready to be resumed. */
  readonly signal?: AbortSignal;
}

export interface EngineOptions extends Pick<Engine, 'migrations' | 'signal'> {
  readonly settings?: Partial<RolloutSettings>;
  /** The same database past its pooler. */
  readonly direct?: Connection;
  readonly report?: Engine['report'];
  /** Leaves Teal's tables as they are, or absent. Only the status can be asked for then. */
  readonly readOnly?: boolean;
}

const POOL = { poolSize: 2, statementTimeoutMs: 60_000 };

/** Under the name that the application's URL gives, Teal would pass for one of its releases. */
function underOwnName(connection: Connection): Connection {
  const parts = withoutUrl(connection);
  return parts.application_name === undefined ? connection : { ...parts, application_name: 'teal' };
}

/** An engine for a command, with a pool of its own. `created` says that it has made Teal's schema. */
export async function connectEngine(
  given: Connection,
  {
    migrations,
    signal,
    direct = given,
    settings: chosen = {},
    report = () => undefined,
    readOnly,
  }: EngineOptions,
): Promise<Engine & { readonly created: boolean; close(): Promise<void> }> {
  const overrides = Object.entries(chosen).filter(([, value]) => value !== undefined);
  const settings = { ...readRolloutSettings(process.env), ...Object.fromEntries(overrides) };
  const connection = underOwnName(direct);
  const state = await connectDatabase(underOwnName(given), { ...POOL, keys: readSettings(process.env).keys });
  let created = false;
  try {
    if (!readOnly) ({ created } = await migrateState(state));
  } catch (error) {
    await state.close();
    throw error;
  }
  const who = [process.env.USER, hostname()].filter(Boolean).join('@');
  const author = { id: null, name: `command line (${who})`, address: null };
  return {
    connection,
    state,
    settings,
    migrations,
    author,
    report,
    signal,
    created,
    close: () => state.close(),
  };
}
