import { Controller, Inject } from '@nestjs/common';
import { openListing } from '@teal/editing';
import type { Database } from '@teal/platform';
import { listRows, readRowDetail, RowCounter } from '@teal/rows';
import { type Answer, type Call, DATA, Handles } from '@teal/service';

@Controller()
export class RowsController {
  constructor(
    @Inject(DATA) private readonly data: Database,
    @Inject(RowCounter) private readonly counter: RowCounter,
  ) {}

  @Handles('listRows')
  async list({ access, admin, query, signal }: Call<'listRows'>): Answer<'listRows'> {
    return listRows(this.data, await openListing(this.data, access, admin, query), signal);
  }

  @Handles('countRows')
  async count({ access, admin, query, signal }: Call<'countRows'>): Answer<'countRows'> {
    return this.counter.count(await openListing(this.data, access, admin, query), signal, false);
  }

  @Handles('requestCount')
  async requestCount({ access, admin, query, signal }: Call<'requestCount'>): Answer<'requestCount'> {
    return this.counter.count(await openListing(this.data, access, admin, query), signal, true);
  }

  @Handles('getRow')
  get({ access, admin, params, signal }: Call<'getRow'>): Answer<'getRow'> {
    return this.data.read((session) => readRowDetail(session, access, admin, params.id), { signal });
  }
}
