import { Controller, Inject } from '@nestjs/common';
import { openListing, pickerChoices } from '@teal/editing';
import type { Database, Settings } from '@teal/platform';
import { type Budget, countFacet, listCompletions, listDates, listValues } from '@teal/rows';
import { type Answer, type Call, Handles, SETTINGS } from '@teal/service';

/** What the controls round a list ask for. None of it may keep the database busy for long. */
@Controller()
export class FiltersController {
  constructor(@Inject(SETTINGS) private readonly settings: Settings) {}

  @Handles('listChoices')
  choices({ access, admin, data, query, signal }: Call<'listChoices'>): Answer<'listChoices'> {
    return data.read((session) => pickerChoices(session, access, admin, query), { signal });
  }

  @Handles('getFacet')
  async facet({
    access,
    admin,
    data,
    query: { facet, ...query },
    signal,
  }: Call<'getFacet'>): Answer<'getFacet'> {
    return countFacet(this.budget(data, signal), await openListing(data, access, admin, query), facet);
  }

  @Handles('listValues')
  values({ access, admin, data, query, signal }: Call<'listValues'>): Answer<'listValues'> {
    return listValues(this.budget(data, signal), access, admin, query);
  }

  @Handles('getDates')
  async dates({ access, admin, data, query, signal }: Call<'getDates'>): Answer<'getDates'> {
    return listDates(this.budget(data, signal), await openListing(data, access, admin, query));
  }

  @Handles('listCompletions')
  completions({ access, admin, data, query, signal }: Call<'listCompletions'>): Answer<'listCompletions'> {
    return listCompletions(this.budget(data, signal), access, admin, query.where);
  }

  private budget(database: Database, signal: AbortSignal): Budget {
    return { database, timeoutMs: this.settings.countTimeoutMs, signal };
  }
}
