import { TealError } from '@teal/platform';
import type { Declared } from '@teal/release/sides';
import type { Engine } from '../engine.js';
import { annotate, audit, openRollout, type Rollout, type RolloutState } from '../records/rollout.js';
import { RunnerBusy } from '../runner/runner-lock.js';
import { storedFailure } from '../steps/failure.js';

const WHAT_NEXT: Record<RolloutState, string> = {
  expanding: 'has not finished expanding; start it again to resume, or abort it',
  expanded: 'is expanded; finish or abort it',
  contracting: 'has begun to contract and cannot go back; finish it',
  aborting: 'is being aborted; abort it again to resume',
  finished: 'has been finished',
  aborted: 'has been aborted',
};

export function wrongState({ migrations, state }: Rollout): TealError {
  return new TealError('conflict', `The rollout of ${migrations.join(', ')} ${WHAT_NEXT[state]}.`);
}

export async function requireOpen({ state }: Engine): Promise<Rollout> {
  const rollout = await openRollout(state);
  if (!rollout) throw new TealError('conflict', 'No rollout is open.');
  return rollout;
}

/** Adds to what has been said about releases' sides. The latest word on a release holds. */
export async function declare(
  { state, author }: Engine,
  rollout: Rollout,
  { blue = [], green = [] }: Partial<Declared> = {},
): Promise<Rollout> {
  if (blue.length + green.length === 0) return rollout;
  const merged = (kept: readonly string[], added: readonly string[], moved: readonly string[]): string[] => [
    ...new Set([...kept.filter((name) => !moved.includes(name)), ...added]),
  ];
  const declared = {
    blue: merged(rollout.declared.blue, blue, green),
    green: merged(rollout.declared.green, green, blue),
  };
  const [before, after] = [JSON.stringify(rollout.declared), JSON.stringify(declared)];
  await state.write(async (session) => {
    await session.query('UPDATE teal.rollout SET declared = $2 WHERE id = $1', [rollout.id, after]);
    await audit(session, author, rollout, { before: { declared: before }, after: { declared: after } });
  });
  return { ...rollout, declared };
}

/** Keeps the reason why work stopped with the rollout, for `status` and the page. */
export async function recordingFailure<T>(
  engine: Engine,
  { id }: Rollout,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const stopped = engine.signal?.aborted ?? false;
    if (!(error instanceof RunnerBusy))
      await annotate(engine.state, id, { error: stopped ? null : storedFailure(error) }).catch(
        () => undefined,
      );
    throw error;
  }
}
