import { Controller, Inject } from '@nestjs/common';
import { openListing } from '@teal/editing';
import { listRows, readRowDetail, RowCounter } from '@teal/rows';
import { type Answer, type Call, Handles } from '@teal/service';

@Controller()
export class RowsController {
  constructor(@Inject(RowCounter) private readonly counter: RowCounter) {}

  @Handles('listRows')
  async list({ access, admin, data, query, signal }: Call<'listRows'>): Answer<'listRows'> {
    return listRows(data, await openListing(data, access, admin, query), signal);
  }

  @Handles('countRows')
  async count({ access, admin, data, query, signal }: Call<'countRows'>): Answer<'countRows'> {
    return this.counter.count(await openListing(data, access, admin, query), signal, false);
  }

  @Handles('requestCount')
  async requestCount({ access, admin, data, query, signal }: Call<'requestCount'>): Answer<'requestCount'> {
    return this.counter.count(await openListing(data, access, admin, query), signal, true);
  }

  @Handles('getRow')
  get({ access, admin, data, params, signal }: Call<'getRow'>): Answer<'getRow'> {
    return data.read((session) => readRowDetail(session, access, admin, params.id), { signal });
  }
}
