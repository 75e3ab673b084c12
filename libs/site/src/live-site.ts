import { setTimeout as sleep } from 'node:timers/promises';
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

/**
 * The site for the schema as it is now. A site never changes, so a request that takes one and keeps to it sees one
 * schema throughout. Only use makes it look at the catalog; an idle Teal sends nothing.
 */
export class LiveSite {
  private checkedAt = Date.now();
  private checking: Promise<void> | undefined;
  private queued: Promise<void> | undefined;

  constructor(
    private site: Site,
    private version: string,
    private readonly source: SiteSource,
    private readonly log: Log,
  ) {}

  /** A site that is a few seconds behind at most. With `patient`, it always waits for a check that is due. */
  async current(patient = false): Promise<Site> {
    const age = Date.now() - this.checkedAt;
    const check = age > CHECK_EVERY_MS ? this.check() : undefined;
    if (check && (patient || age > TRUSTED_MS))
      await Promise.race([check, sleep(MOST_WAIT_MS, undefined, { ref: false })]);
    return this.site;
  }

  /** The site as of this call. A check that is under way may have looked too early, so another follows it. */
  async fresh(): Promise<Site> {
    await (this.checking
      ? (this.queued ??= this.checking.then(() => {
          this.queued = undefined;
          return this.check();
        }))
      : this.check());
    return this.site;
  }

  private check(): Promise<void> {
    return (this.checking ??= this.reload()
      .catch((error: unknown) => this.log.warn({ error }, 'The schema could not be read again'))
      .finally(() => {
        this.checkedAt = Date.now();
        this.checking = undefined;
      }));
  }

  private async reload(): Promise<void> {
    const version = await this.source.version();
    if (version === this.version) return;
    const { site, problems } = await this.source.load();
    this.version = version;
    const errors = problems.filter(({ level }) => level === 'error');
    // An option that no longer applies may be the one that kept a column secret.
    if (errors.length > 0)
      this.log.error(
        { problems: errors.map(describeProblem) },
        'The configuration does not fit the changed schema, so the models stay as they were',
      );
    else this.site = site;
  }
}
