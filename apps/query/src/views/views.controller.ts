import { Controller, Inject } from '@nestjs/common';
import type { Access } from '@teal/access';
import type { SavedView } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Database, FieldErrors, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';
import { faultOf, mayOpen } from './open-view.js';
import { removeView, type StoredView, storeView, viewsOf } from './saved-views.js';

function present({ ownerId, ...view }: StoredView, { actor }: Access): SavedView {
  return { ...view, mayDelete: ownerId === actor.id || actor.superuser };
}

@Controller()
export class ViewsController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listViews')
  async list({ access, admin }: Call<'listViews'>): Answer<'listViews'> {
    const views: SavedView[] = [];
    for (const view of await viewsOf(this.state, admin, access.actor.id)) {
      if (await mayOpen(access, admin, view)) views.push(present(view, access));
    }
    return { views };
  }

  @Handles('saveView')
  async save({ access, admin, author, body }: Call<'saveView'>): Answer<'saveView'> {
    const parameters = new URLSearchParams(body.query);
    for (const place of ['cursor', 'page']) parameters.delete(place);
    const query = parameters.toString();
    const fault = await faultOf(access, admin, query);
    if (fault) throw FieldErrors.of(['query'], fault);
    return present(
      await this.state.write((session) =>
        storeView(session, author, admin, access.actor.id, { ...body, query }),
      ),
      access,
    );
  }

  @Handles('deleteView')
  delete({ access, admin, author, params }: Call<'deleteView'>): Answer<'deleteView'> {
    return this.state.write(async (session) => {
      const view = (await viewsOf(session, admin, access.actor.id)).find(({ id }) => id === params.id);
      if (!view) throw new TealError('not-found', t`There is no such view.`);
      if (!present(view, access).mayDelete)
        throw new TealError('forbidden', t`Only its owner or a superuser may delete a shared view.`);
      await removeView(session, author, admin, view);
    });
  }
}
