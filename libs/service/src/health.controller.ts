import { Controller, Get, Header, Inject } from '@nestjs/common';
import { t } from '@teal/i18n';
import { Sources, TealError } from '@teal/platform';

@Controller()
export class HealthController {
  constructor(@Inject(Sources) private readonly sources: Sources) {}

  /** The process answers. */
  @Get('/healthz')
  @Header('cache-control', 'no-store')
  health(): { status: string } {
    return { status: 'ok' };
  }

  /** It can reach the default source too. Another that is down must not take every replica out of service. */
  @Get('/readyz')
  @Header('cache-control', 'no-store')
  async readiness(): Promise<{ status: string }> {
    const { data, ledger } = this.sources.main;
    await Promise.all([data, ledger].map((database) => database.query('SELECT 1'))).catch(() => {
      throw new TealError('unavailable', t`The database cannot be reached.`);
    });
    return { status: 'ready' };
  }
}
