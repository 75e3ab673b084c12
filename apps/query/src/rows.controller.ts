import { Controller, Inject } from '@nestjs/common';
import { openListing } from '@teal/editing';
import { listRows, readRowDetail, RowCounter } from '@teal/rows';
import { type Answer, type Call, Handles } from '@teal/service';
import { ListReaders } from './replica/list-readers.js';

@Controller()
export class RowsController {
  constructor(
    @Inject(RowCounter) private readonly counter: RowCounter,
    @Inject(ListReaders) private readonly readers: ListReaders,
  ) {}

  @Handles('listRows')
  async list({ access, admin, data, query, signal }: Call<'listRows'>): Answer<'listRows'> {
    return listRows(this.readers.for(access, data), await openListing(data, access, admin, query), signal);
  }

  @Handles('countRows')
  async count({ access, admin, data, query, signal }: Call<'countRows'>): Answer<'countRows'> {
    const listing = await openListing(data, access, admin, query);
    return this.counter.count(this.readers.for(access, data), listing, signal, false);
  }

  @Handles('requestCount')
  async requestCount({ access, admin, data, query, signal }: Call<'requestCount'>): Answer<'requestCount'> {
    const listing = await openListing(data, access, admin, query);
    return this.counter.count(this.readers.for(access, data), listing, signal, true);
  }

  @Handles('getRow')
  get({ access, admin, data, params, signal }: Call<'getRow'>): Answer<'getRow'> {
    return data.read((session) => readRowDetail(session, access, admin, params.id), { signal });
  }
}
