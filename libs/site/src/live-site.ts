import { DEFAULT_SOURCE } from '@teal/model';
import type { Log } from '@teal/platform';
import { joinSites } from './join-sites.js';
import type { LivePart } from './live-part.js';
import { describeProblem } from './problems.js';
import type { Site } from './site.js';

/**
 * The default site, and through it the others, for the schemas as they are now. A site never changes, so a request that takes one and keeps to it sees one
 * schema throughout. Each source is followed by itself, so one that is down holds up no other.
 */
export class LiveSite {
  private joinedFrom: readonly (Site | undefined)[];

  /** `site` joins the parts as they are. */
  constructor(
    private site: Site,
    private readonly parts: readonly LivePart[],
    private readonly log: Log,
  ) {
    this.joinedFrom = parts.map((part) => part.site);
  }

  /** The further sources that were down when last looked at, or that have given no models yet. */
  get unreachable(): string[] {
    return this.parts
      .filter(({ name, reachable, site }) => name !== DEFAULT_SOURCE && !(reachable && site))
      .map(({ name }) => name);
  }

  /** The sources whose models are unknown, as they have not been usable since the start. */
  get absent(): string[] {
    return this.parts.filter(({ site }) => !site).map(({ name }) => name);
  }

  /** A site that is a few seconds behind at most. With `patient`, it waits for a check that is due. */
  async current(patient = false): Promise<Site> {
    await Promise.all(this.parts.map((part) => part.keepUp(patient)));
    return this.joined();
  }

  /** The site with one source's models as of this call. */
  async fresh(source: string = DEFAULT_SOURCE): Promise<Site> {
    await this.parts.find(({ name }) => name === source)?.refresh();
    return this.joined();
  }

  private joined(): Site {
    if (this.parts.every((part, index) => part.site === this.joinedFrom[index])) return this.site;
    this.joinedFrom = this.parts.map((part) => part.site);
    const { site, problems } = joinSites(
      new Map(this.parts.flatMap((part) => (part.site ? [[part.name, part.site] as const] : []))),
    );
    if (problems.length > 0)
      this.log.error({ problems: problems.map(describeProblem) }, 'A model is left out, as its key is taken');
    return (this.site = site);
  }
}
