import { Controller, Inject } from '@nestjs/common';
import type { Findings } from '@teal/contracts';
import { type Database, explainDatabaseFailure, type Settings, Sources, TealError } from '@teal/platform';
import { isSearchable, Listing, readOverview, searchBriefly } from '@teal/rows';
import { type Answer, type Call, Handles, SETTINGS, STATE } from '@teal/service';
import { ListReaders } from './replica/list-readers.js';
import { mayOpen } from './views/open-view.js';
import { viewsNamed } from './views/saved-views.js';

const ENOUGH_ROWS = 25;

@Controller()
export class OverviewController {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(Sources) private readonly sources: Sources,
    @Inject(STATE) private readonly state: Database,
    @Inject(ListReaders) private readonly readers: ListReaders,
  ) {}

  @Handles('getOverview')
  overview({ access, admin, data, query, signal }: Call<'getOverview'>): Answer<'getOverview'> {
    const budget = {
      database: this.readers.for(access, data),
      timeoutMs: this.settings.countTimeoutMs,
      signal,
    };
    return readOverview(budget, new Listing(access, admin, query));
  }

  @Handles('searchSite')
  async search(call: Call<'searchSite'>): Answer<'searchSite'> {
    return { ...(await this.rows(call)), views: await this.views(call) };
  }

  /** One model at a time, so that a search takes one connection however many tables there are. */
  private async rows({ access, query, signal }: Call<'searchSite'>): Promise<Omit<Findings, 'views'>> {
    const { countTimeoutMs: timeoutMs } = this.settings;
    const deadline = Date.now() + 2 * timeoutMs;
    const found: Omit<Findings, 'views'> = { rows: [], unsearched: [] };
    const admins = access.site.admins.toSorted(
      (a, b) => Number(b.key === query.first) - Number(a.key === query.first),
    );
    for (const admin of admins) {
      if (!(await isSearchable(access, admin))) continue;
      const budget = { database: this.readers.for(access, this.sources.of(admin).data), timeoutMs, signal };
      const goesOn = Date.now() < deadline && found.rows.length < ENOUGH_ROWS;
      const rows = goesOn && (await searchBriefly(budget, access, admin, query.q).catch(skipOutage));
      if (rows) found.rows.push(...rows);
      else found.unsearched.push(admin.key);
    }
    return found;
  }

  private async views({ access, query }: Call<'searchSite'>): Promise<Findings['views']> {
    const views: Findings['views'] = [];
    for (const { model, ...view } of await viewsNamed(
      this.state,
      access.site.name,
      query.q,
      access.actor.id,
    )) {
      const admin = access.site.withRef(model);
      if (admin && (await access.can(admin, 'view')) && (await mayOpen(access, admin, view)))
        views.push({ id: view.id, model: admin.key, name: view.name, query: view.query });
    }
    return views;
  }
}

/** A data source that is down takes only its own models out of the search. */
function skipOutage(error: unknown): undefined {
  if ((error instanceof TealError ? error : explainDatabaseFailure(error))?.kind !== 'unavailable')
    throw error;
}
