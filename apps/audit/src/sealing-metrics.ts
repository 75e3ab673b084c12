import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { readUnsealed } from '@teal/audit-log';
import { observeAll, type Reading, Sources } from '@teal/platform';

const GAUGES = {
  'teal.audit.unsealed': { unit: '{entry}', description: 'Audit entries that wait to be sealed' },
  'teal.audit.sealing_lag': { unit: 's', description: 'The age of the oldest unsealed entry' },
};

@Injectable()
export class SealingMetrics implements OnModuleInit {
  constructor(@Inject(Sources) private readonly sources: Sources) {}

  onModuleInit(): void {
    observeAll(GAUGES, async () => {
      const { results } = await this.sources.gather(async ({ name, ledger }) => ({
        source: name,
        ...(await readUnsealed(ledger)),
      }));
      return {
        'teal.audit.unsealed': results.map(({ source, entries }): Reading => [entries, { source }]),
        'teal.audit.sealing_lag': results.map(({ source, seconds }): Reading => [seconds, { source }]),
      };
    });
  }
}
