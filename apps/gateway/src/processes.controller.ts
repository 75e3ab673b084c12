import { Controller, Inject } from '@nestjs/common';
import { SERVICES } from '@teal/contracts';
import { type Database, differencesAmong, liveProcesses } from '@teal/platform';
import { type Answer, Handles, STATE } from '@teal/service';

/** In the gateway, so that it answers whichever service is down. */
@Controller()
export class ProcessesController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listProcesses')
  async list(): Answer<'listProcesses'> {
    const processes = await liveProcesses(this.state);
    return {
      processes: processes.map((each) => ({ ...each, services: [...each.services] })),
      differing: differencesAmong(processes),
      missing: SERVICES.filter((name) => !processes.some(({ services }) => services.includes(name))),
    };
  }
}
