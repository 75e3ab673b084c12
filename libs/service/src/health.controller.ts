import { Controller, Get, Header, Inject } from '@nestjs/common';
import { Readiness } from './readiness.js';

@Controller()
export class HealthController {
  constructor(@Inject(Readiness) private readonly readiness: Readiness) {}

  /** The process answers. */
  @Get('/healthz')
  @Header('cache-control', 'no-store')
  health(): { status: string } {
    return { status: 'ok' };
  }

  @Get('/readyz')
  @Header('cache-control', 'no-store')
  async ready(): Promise<{ status: string }> {
    await this.readiness.require();
    return { status: 'ready' };
  }
}
