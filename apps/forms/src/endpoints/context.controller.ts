import { Controller, Inject } from '@nestjs/common';
import type { Access } from '@teal/access';
import type { AdminRequest, AppOverrides, ViewRequest } from '@teal/admin';
import { t } from '@teal/i18n';
import { Sources, TealError } from '@teal/platform';
import { type Answer, type Call, Handles } from '@teal/service';
import { dataReader, readingOf } from './data-reader.js';

const RIGHTS = { list: 'view', change: 'view', history: 'view', add: 'add', delete: 'delete' } as const;

/** From the site to the model, so that the most specific has the last word on a key. */
async function merged(
  { site, request }: Access,
  asked: Omit<ViewRequest, keyof AdminRequest>,
  own?: Pick<AppOverrides, 'extraContext'>,
): Promise<{ context: Record<string, unknown> }> {
  const app = Object.entries(site.options.appOverrides ?? {}).find(([name]) => name === asked.app)?.[1];
  const context = {};
  for (const options of [site.options, app, own])
    Object.assign(context, await options?.extraContext?.({ ...request, ...asked }));
  return { context };
}

/** The history of a deleted row has a page too, and someone may delete what they cannot view. */
function withoutRow(error: unknown): undefined {
  if (error instanceof TealError && (error.kind === 'not-found' || error.kind === 'forbidden'))
    return undefined;
  throw error;
}

@Controller()
export class ContextController {
  constructor(@Inject(Sources) private readonly sources: Sources) {}

  @Handles('getSiteContext')
  async ofSite(call: Call<'getSiteContext'>): Answer<'getSiteContext'> {
    const {
      access,
      query: { app },
    } = call;
    const data = dataReader(readingOf(this.sources, call));
    if (app === undefined) return merged(access, { view: 'index', data });
    for (const admin of access.site.admins)
      if (admin.app === app && (await access.canAny(admin)))
        return merged(access, { view: 'appIndex', app, data });
    throw new TealError('not-found', t`There is no app "${app}".`);
  }

  @Handles('getModelContext')
  async ofModel(call: Call<'getModelContext'>): Answer<'getModelContext'> {
    const {
      access,
      admin,
      query: { view, id },
    } = call;
    await access.require(admin, RIGHTS[view]);
    const data = dataReader(readingOf(this.sources, call, admin.model.ref.source));
    const row = id === undefined ? undefined : await data.get(admin.key, id).catch(withoutRow);
    return merged(access, { view, app: admin.app, model: admin.key, row, data }, admin.options);
  }
}
