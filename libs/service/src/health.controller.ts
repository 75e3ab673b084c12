import { Controller, Get, Header, Inject } from '@nestjs/common';
import { type Database, TealError } from '@teal/platform';
import { DATA, STATE } from './runtime.js';

@Controller()
export class HealthController {
  constructor(
    @Inject(DATA) private readonly data: Database,
    @Inject(STATE) private readonly state: Database,
  ) {}

  /** The process answers. */
  @Get('/healthz')
  @Header('cache-control', 'no-store')
  health(): { status: string } {
    return { status: 'ok' };
  }

  /** It can reach its databases too. */
  @Get('/readyz')
  @Header('cache-control', 'no-store')
  async readiness(): Promise<{ status: string }> {
    await Promise.all([this.data, this.state].map((database) => database.query('SELECT 1'))).catch(() => {
      throw new TealError('unavailable', 'The database cannot be reached.');
    });
    return { status: 'ready' };
  }
}
