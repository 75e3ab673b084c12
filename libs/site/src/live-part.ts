import { setTimeout as sleep } from 'node:timers/promises';
import { untranslated } from '@teal/i18n/server';
import type { Log } from '@teal/platform';
import { describeProblem, type Problem } from './problems.js';
import type { Site } from './site.js';

export interface SiteSource {
  /** Cheap, and different whenever `load` would give another site. */
  version(): Promise<string>;
  load(): Promise<{ site: Site; problems: Problem[] }>;
}

const CHECK_EVERY_MS = 2000;
/** Past this age a request waits for the check, but no longer than `MOST_WAIT_MS`: it may be behind a table's lock. */
const TRUSTED_MS = 30_000;
const MOST_WAIT_MS = 1000;
const OVERDUE_MS = 5000;

/** One source's models, for its schema as it is now. Only use makes it look at the catalog; an idle Teal sends nothing. */
export class LivePart {
  private answered: boolean;
  private startedAt = 0;
  private checkedAt = Date.now();
  private checking: Promise<void> | undefined;
  private queued: Promise<void> | undefined;

  constructor(
    readonly name: string,
    /** Undefined until the source has been reached. */
    public site: Site | undefined,
    private version: string | undefined,
    private readonly source: SiteSource,
    private readonly log: Log,
  ) {
    this.answered = site !== undefined;
  }

  /** Whether the last look at its catalog succeeded, and the present one is not overdue. */
  get reachable(): boolean {
    return this.answered && !(this.checking && Date.now() - this.startedAt > OVERDUE_MS);
  }

  /** Leaves `site` a few seconds behind at most. With `patient`, it always waits for a check that is due. */
  async keepUp(patient: boolean): Promise<void> {
    const age = Date.now() - this.checkedAt;
    const check = age > CHECK_EVERY_MS ? this.check() : undefined;
    // Counted from the check's start, so that a source that hangs does not hold up request after request.
    const waitMs = this.startedAt + MOST_WAIT_MS - Date.now();
    if (check && this.answered && waitMs > 0 && (patient || age > TRUSTED_MS))
      await Promise.race([check, sleep(waitMs, undefined, { ref: false })]);
  }

  /** Brings `site` up to this call. A check that is under way may have looked too early, so another follows it. */
  async refresh(): Promise<void> {
    await (this.checking
      ? (this.queued ??= this.checking.then(() => {
          this.queued = undefined;
          return this.check();
        }))
      : this.check());
  }

  private check(): Promise<void> {
    if (!this.checking) this.startedAt = Date.now();
    return (this.checking ??= this.reload()
      .catch((error: unknown) => {
        if (this.answered) this.log.warn({ error, source: this.name }, 'The schema could not be read again');
        this.answered = false;
      })
      .finally(() => {
        this.checkedAt = Date.now();
        this.checking = undefined;
      }));
  }

  private async reload(): Promise<void> {
    const version = await this.source.version();
    this.answered = true;
    if (version === this.version) return;
    const { site, problems } = await untranslated(() => this.source.load());
    this.version = version;
    const errors = problems.filter(({ level }) => level === 'error');
    // An option that no longer applies may be the one that kept a column secret.
    if (errors.length > 0)
      this.log.error(
        { source: this.name, problems: errors.map(describeProblem) },
        'The configuration does not fit the changed schema, so the models stay as they were',
      );
    else this.site = site;
  }
}
