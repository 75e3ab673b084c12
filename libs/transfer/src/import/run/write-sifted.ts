import type { Write } from '@teal/changes';
import { refusalFaults } from './refusals.js';
import { plansOf, type RowWork } from './row-work.js';
import { onTrial } from './trial.js';
import type { Wave } from './wave.js';
import { writeTogether } from './write-together.js';

/** The rows stay locked meanwhile. After this the job halves the batch instead. */
const SIFT_MS = 500;

/**
 * Writes rows together. If the database refuses, halves of them are tried and taken back until the bad rows stand
 * alone, and the rest are written. The job would find those too, but it judges every row anew for each try.
 */
export async function writeSifted(wave: Wave, write: Write, rows: readonly RowWork[]): Promise<void> {
  const { session, recipe } = wave;
  const deadline = performance.now() + SIFT_MS;
  const trial = { ...wave, dryRun: true };

  const sift = async (rings: readonly (readonly RowWork[])[], error: unknown): Promise<void> => {
    const faults = refusalFaults(recipe, error);
    if (!faults || (rings.length > 1 && performance.now() > deadline)) throw error;
    if (rings.length === 1) {
      for (const work of rings.flat()) work.faults.push(...faults);
      return;
    }
    for (const half of [rings.slice(0, rings.length >> 1), rings.slice(rings.length >> 1)]) {
      const tried = onTrial(session, () => writeTogether(trial, write, plansOf(half.flat())));
      await tried.catch((refusal: unknown) => sift(half, refusal));
    }
  };

  if (rows.length === 0) return;
  try {
    await session.attempt(() => writeTogether(wave, write, plansOf(rows)));
  } catch (error) {
    await sift([...new Set(rows.map(({ ring }) => ring))], error);
    await writeTogether(wave, write, plansOf(rows.filter(({ isRefused }) => !isRefused)));
  }
}
