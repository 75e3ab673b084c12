import { Controller, Inject } from '@nestjs/common';
import type { Access } from '@teal/access';
import { openListing, pickerChoices } from '@teal/editing';
import type { Database, Settings } from '@teal/platform';
import { type Budget, countFacet, listCompletions, listDates, listValues } from '@teal/rows';
import { type Answer, type Call, Handles, SETTINGS } from '@teal/service';
import { ListReaders } from './replica/list-readers.js';

/** What the controls round a list ask for. None of it may keep the database busy for long. */
@Controller()
export class FiltersController {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(ListReaders) private readonly readers: ListReaders,
  ) {}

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
    return countFacet(
      this.budget(access, data, signal),
      await openListing(data, access, admin, query),
      facet,
    );
  }

  @Handles('listValues')
  values({ access, admin, data, query, signal }: Call<'listValues'>): Answer<'listValues'> {
    return listValues(this.budget(access, data, signal), access, admin, query);
  }

  @Handles('getDates')
  async dates({ access, admin, data, query, signal }: Call<'getDates'>): Answer<'getDates'> {
    return listDates(this.budget(access, data, signal), await openListing(data, access, admin, query));
  }

  @Handles('listCompletions')
  completions({ access, admin, data, query, signal }: Call<'listCompletions'>): Answer<'listCompletions'> {
    return listCompletions(this.budget(access, data, signal), access, admin, query.where);
  }

  private budget(access: Access, data: Database, signal: AbortSignal): Budget {
    return { database: this.readers.for(access, data), timeoutMs: this.settings.countTimeoutMs, signal };
  }
}
