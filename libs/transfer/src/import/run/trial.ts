import type { Session } from '@teal/platform';

/** Does work and takes it back, once deferred constraints have had their say. */
export async function onTrial(session: Session, work: () => Promise<void>): Promise<void> {
  const undo = 'ROLLBACK TO teal_trial; RELEASE teal_trial';
  await session.query('SAVEPOINT teal_trial');
  try {
    await work();
    await session.query(`SET CONSTRAINTS ALL IMMEDIATE; ${undo}`);
  } catch (error) {
    // This fails too if the connection is lost, and the first error says more.
    await session.query(undo).catch(() => undefined);
    throw error;
  }
}
