import {
  backendOf,
  CONNECTION_DEFAULTS,
  type Connection,
  describeConnection,
  explainConnectFailure,
  isPooled,
  placeOf,
  refusesParameter,
  Session,
  TealError,
} from '@teal/platform';
import pg from 'pg';
import type { Engine } from '../engine.js';

const TRIES = 10;

export function needsOwnSession(): TealError {
  return new TealError(
    'setup',
    'A rollout needs a session of its own; set TEAL_DIRECT_DATABASE_URL to the database past the transaction pooler.',
  );
}

async function connect(connection: Connection): Promise<pg.Client> {
  const client = new pg.Client({ ...CONNECTION_DEFAULTS, ...connection });
  // A lost connection fails its next statement.
  client.on('error', () => undefined);
  await client.connect();
  return client;
}

/**
 * A quiet pooler gives a client the same backend again and again, so a second client competes for it. In session mode
 * that one never gets it, and the first never loses it.
 */
async function sharesBackends(client: pg.Client, connection: Connection): Promise<boolean> {
  const rival = await connect(connection);
  try {
    const own = await backendOf(client);
    for (let count = 0; count < TRIES; count++)
      if ((await backendOf(rival)) === own || (await backendOf(client)) !== own) return true;
    return false;
  } finally {
    await rival.end();
  }
}

/** Refuses before anything is set or locked, which through a pooler would be left to the application's connections. */
export async function connectOwnSession({ connection, state }: Engine): Promise<pg.Client> {
  const place = await placeOf(state);
  const client = await connect(connection).catch((error: unknown) => {
    if (refusesParameter(error)) throw needsOwnSession();
    throw new TealError('setup', explainConnectFailure(error, connection));
  });
  try {
    if ((await isPooled(client)) && (await sharesBackends(client, connection))) throw needsOwnSession();
    if ((await placeOf(new Session(client))) !== place) {
      throw new TealError(
        'setup',
        `TEAL_DIRECT_DATABASE_URL names ${describeConnection(connection)}, which is not the database at ${describeConnection(state.reach.connection)}; correct it, or unset it.`,
      );
    }
    return client;
  } catch (error) {
    await client.end();
    throw error;
  }
}
