import { type Queryable, TealError } from '@teal/platform';
import type { Engine } from '../engine.js';
import { contractSteps, type Move, moveRollout, type Rollout } from '../records/rollout.js';
import { pause } from '../runner/pause.js';
import type { Runner } from '../runner/runner.js';
import { notifier } from '../steps/run-steps.js';
import { describeInstance, type Instance, notYetGone, readInstances } from './instances.js';
import { WATCH_EVERY_MS, watchClients } from './watch.js';

export interface GateOptions {
  /** Waits for the releases to stop instead of refusing. */
  readonly wait?: boolean;
  /** Ends that wait at this time, as `Date.now()` gives it. */
  readonly deadline?: number;
  readonly force?: boolean;
}

/** An unidentified client is taken for the old release, so it holds up `finish` and not `abort`. */
const IN_THE_WAY = { blue: ['blue', 'neither', 'unknown'], green: ['green', 'neither'] };
const MOST_NAMED = 20;

function list(instances: readonly Instance[]): string {
  const names = instances.slice(0, MOST_NAMED).map(describeInstance);
  if (instances.length > MOST_NAMED) names.push(`${instances.length - MOST_NAMED} more`);
  return names.join('; ');
}

/** Keeps `finish` from running while blue lives, and `abort` while green does. */
export class Gate {
  constructor(
    private readonly engine: Engine,
    private readonly rollout: Rollout,
    private readonly leaving: 'blue' | 'green',
    private readonly options: GateOptions,
  ) {}

  /** Refuses if one of the leaving releases is running now. */
  async refuseLive(): Promise<void> {
    if (this.forced || this.options.wait) return;
    const live = (await this.leavers(this.engine.state)).filter((instance) => instance.live);
    if (live.length > 0) throw this.refusal(live);
  }

  /**
   * Returns once the leaving releases have been silent for the quiet period. It holds no lock, so another
   * command can overtake it; it then returns early.
   */
  async waitUntilGone(): Promise<void> {
    if (this.forced) return;
    const { state, settings, signal } = this.engine;
    const { wait, deadline = Number.POSITIVE_INFINITY } = this.options;
    const notify = notifier(this.engine, this.rollout.id);
    // A release with no lease shows only while its pool holds a connection, so silence proves nothing unwatched.
    const mustWatch = this.leaving === 'blue' && contractSteps(this.rollout.plan).length > 0;
    for (let said = ''; await this.unchanged();) {
      const watchedMs = await watchClients(state);
      const present = notYetGone(await this.leavers(state), settings);
      const live = present.filter((instance) => instance.live);
      if (live.length > 0 && (!wait || Date.now() > deadline)) throw this.refusal(live);
      const quietMs = Math.min(mustWatch ? watchedMs : Infinity, ...present.map(({ silentMs }) => silentMs));
      const leftMs = live.length > 0 ? WATCH_EVERY_MS : settings.quietPeriodMs - quietMs;
      if (leftMs <= 0) return;
      const subject = live.map(({ release }) => release).join() + live.length;
      if (subject !== said) {
        await notify(
          live.length > 0
            ? `Waiting for ${this.leaving} to stop: ${list(live)}.`
            : `Watching for ${Math.ceil(leftMs / 1000)} s more that ${this.leaving} stays away; an idle pool holds no connection.`,
        );
      }
      said = subject;
      await pause(Math.min(leftMs, WATCH_EVERY_MS / 2), signal);
    }
  }

  /**
   * Moves the rollout to the state that bars the leaving releases, unless one has come back. Leases are locked
   * meanwhile, so a release that is starting either shows here or reads the new state.
   */
  close(runner: Runner, rollout: Rollout, move: Move): Promise<Rollout | undefined> {
    const { session } = runner;
    return runner.transaction(notifier(this.engine, rollout.id), async () => {
      await session.query('LOCK TABLE teal.release_lease IN EXCLUSIVE MODE');
      const leavers = rollout.atOnce ? [] : await this.leavers(session);
      const present = notYetGone(leavers, this.engine.settings);
      if (present.length > 0 && !this.forced) return undefined;
      const bars = this.leaving === 'green' || contractSteps(rollout.plan).length > 0;
      const names = leavers.flatMap(({ release, source }) => (source === 'lease' ? [] : (release ?? [])));
      return moveRollout(session, this.engine.author, rollout, {
        ...move,
        barredReleases: bars ? [...new Set([...names, ...rollout.declared[this.leaving]])] : [],
        forcedPast: this.options.force ? list(present) || 'the quiet period' : undefined,
      });
    });
  }

  private get forced(): boolean {
    return this.rollout.atOnce || (this.options.force ?? false);
  }

  private async unchanged(): Promise<boolean> {
    const { id, state } = this.rollout;
    const rows = await this.engine.state.query('SELECT FROM teal.rollout WHERE id = $1 AND state = $2', [
      id,
      state,
    ]);
    return rows.length > 0;
  }

  private async leavers(database: Queryable): Promise<Instance[]> {
    const instances = await readInstances(database, this.engine.settings, this.rollout);
    return instances.filter(({ side }) => IN_THE_WAY[this.leaving].includes(side));
  }

  private refusal(live: readonly Instance[]): TealError {
    const identify = live.some(({ release }) => release === null)
      ? ' A client identifies itself with announceRelease, or with "release=NAME" in its application_name.'
      : '';
    const message =
      this.leaving === 'blue'
        ? `The old release may still be running: ${list(live)}. Stop it and finish again, or force it.${identify}`
        : `The new release is still running: ${list(live)}. Stop it and abort again, or force it.`;
    return new TealError('conflict', message);
  }
}
