import { Controller, Inject } from '@nestjs/common';
import { entriesByAuthor } from '@teal/audit-log';
import type { RecentAction } from '@teal/contracts';
import type { Database } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';

const SHOWN = 10;
/** Some entries are about models that the person may no longer view. */
const READ = 50;

@Controller()
export class RecentActionsController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listRecentActions')
  async list({ access }: Call<'listRecentActions'>): Answer<'listRecentActions'> {
    const actions: RecentAction[] = [];
    for (const { id, at, action, model, rowId, rowLabel } of await entriesByAuthor(
      this.state,
      access.actor.id,
      READ,
    )) {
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
