import { Controller, Inject } from '@nestjs/common';
import { entriesByAuthor } from '@teal/audit-log';
import type { RecentAction } from '@teal/contracts';
import { Sources } from '@teal/platform';
import { type Answer, type Call, Handles } from '@teal/service';

const SHOWN = 10;
/** Some entries are about models that the person may no longer view. */
const READ = 50;

@Controller()
export class RecentActionsController {
  constructor(@Inject(Sources) private readonly sources: Sources) {}

  @Handles('listRecentActions')
  async list({ access }: Call<'listRecentActions'>): Answer<'listRecentActions'> {
    const actions: RecentAction[] = [];
    const { results } = await this.sources.gather(({ ledger }) =>
      entriesByAuthor(ledger, access.actor.id, READ),
    );
    const entries = results.flat().sort((a, b) => b.at.localeCompare(a.at));
    for (const { id, at, action, model, rowId, rowLabel } of entries) {
      const admin = access.site.withRef(model);
      if (!admin || !(await access.can(admin, 'view'))) continue;
      const latest = actions.find(({ row }) => row.model === admin.key && row.id === rowId);
      const row = { model: admin.key, id: rowId, label: rowLabel };
      actions.push({
        id,
        at,
        action,
        modelLabel: admin.model.label,
        row,
        exists: latest?.exists ?? action !== 'delete',
      });
    }
    return { actions: actions.slice(0, SHOWN) };
  }
}
