import { Controller, Inject } from '@nestjs/common';
import { openListing, pickerChoices } from '@teal/editing';
import type { Database, Settings } from '@teal/platform';
import { type Budget, countFacet, listCompletions, listDates, listValues } from '@teal/rows';
import { type Answer, type Call, DATA, Handles, SETTINGS } from '@teal/service';

/** What the controls round a list ask for. None of it may keep the database busy for long. */
@Controller()
export class FiltersController {
  constructor(
    @Inject(DATA) private readonly data: Database,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  @Handles('listChoices')
  choices({ access, admin, query, signal }: Call<'listChoices'>): Answer<'listChoices'> {
    return this.data.read((session) => pickerChoices(session, access, admin, query), { signal });
  }

  @Handles('getFacet')
  async facet({ access, admin, query: { facet, ...query }, signal }: Call<'getFacet'>): Answer<'getFacet'> {
    return countFacet(this.budget(signal), await openListing(this.data, access, admin, query), facet);
  }

  @Handles('listValues')
  values({ access, admin, query, signal }: Call<'listValues'>): Answer<'listValues'> {
    return listValues(this.budget(signal), access, admin, query);
  }

  @Handles('getDates')
  async dates({ access, admin, query, signal }: Call<'getDates'>): Answer<'getDates'> {
    return listDates(this.budget(signal), await openListing(this.data, access, admin, query));
  }

  @Handles('listCompletions')
  completions({ access, admin, query, signal }: Call<'listCompletions'>): Answer<'listCompletions'> {
    return listCompletions(this.budget(signal), access, admin, query.where);
  }

  private budget(signal: AbortSignal): Budget {
    return { database: this.data, timeoutMs: this.settings.countTimeoutMs, signal };
  }
}
