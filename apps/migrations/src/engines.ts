import { Inject, Injectable } from '@nestjs/common';
import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { type Database, type Log, Sources, TealError } from '@teal/platform';
import { type Engine, readRolloutSettings, type RolloutSettings } from '@teal/rollouts';
import { LOG, MIGRATIONS, type MigrationSource, STATE } from '@teal/service';
import { Site } from '@teal/site';

/** Makes the engine that acts for one person. */
@Injectable()
export class Engines {
  private readonly settings: RolloutSettings = readRolloutSettings(process.env);

  constructor(
    @Inject(Site) private readonly site: Site,
    @Inject(Sources) private readonly sources: Sources,
    @Inject(STATE) private readonly state: Database,
    @Inject(MIGRATIONS) private readonly source: MigrationSource,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** Under `--read-only` Teal's state is in another server, while rollouts keep theirs beside the data. */
  reading(author: Author): Engine {
    return {
      connection: this.source.connection,
      state: this.site.readOnly ? this.sources.main.data : this.state,
      settings: this.settings,
      migrations: this.source.load,
      author,
      report: (event) => {
        if (event.kind === 'note') this.log.info(event.text);
        if (event.kind === 'step') this.log.info({ phase: event.step.phase }, event.step.description);
      },
    };
  }

  changing(author: Author, signal?: AbortSignal): Engine {
    if (this.site.readOnly) throw new TealError('forbidden', t`Teal is running with --read-only.`);
    return { ...this.reading(author), signal };
  }
}
