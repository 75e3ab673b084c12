import { Controller, Inject } from '@nestjs/common';
import type { Database } from '@teal/platform';
import { listChoices, listRows, readRowDetail, RowCounter } from '@teal/rows';
import { type Answer, type Call, DATA, Handles } from '@teal/service';

@Controller()
export class RowsController {
  constructor(
    @Inject(DATA) private readonly data: Database,
    @Inject(RowCounter) private readonly counter: RowCounter,
  ) {}

  @Handles('listRows')
  list({ access, admin, query, signal }: Call<'listRows'>): Answer<'listRows'> {
    return this.data.read((session) => listRows(session, access, admin, query), { signal });
  }

  @Handles('countRows')
  count({ access, admin, query, signal }: Call<'countRows'>): Answer<'countRows'> {
    return this.counter.count(access, admin, query, signal);
  }

  @Handles('getRow')
  get({ access, admin, params, signal }: Call<'getRow'>): Answer<'getRow'> {
    return this.data.read((session) => readRowDetail(session, access, admin, params.id), { signal });
  }

  @Handles('listChoices')
  choices({ access, admin, query, signal }: Call<'listChoices'>): Answer<'listChoices'> {
    return this.data.read((session) => listChoices(session, access, admin, query), { signal });
  }
}
