import { Controller } from '@nestjs/common';
import type { SiteSummary } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { type Answer, type Call, Handles } from '@teal/service';
import { optionValue, type Site } from '@teal/site';
import { describeReference } from '../reference/describe-reference.js';

const summarize = ({ name, path, header }: Site): SiteSummary => ({ name, path, header: translate(header) });

@Controller()
export class SitesController {
  @Handles('listSites')
  async list({ access }: Call<'listSites'>): Answer<'listSites'> {
    const sites: SiteSummary[] = [];
    for (const there of access.everywhere) if (await there.enters()) sites.push(summarize(there.site));
    return { sites };
  }

  @Handles('getSite')
  async get({ access: { site, request } }: Call<'getSite'>): Answer<'getSite'> {
    return {
      ...summarize(site),
      context: { ...(await optionValue(site.options.eachContext ?? {}, request)) },
    };
  }

  @Handles('getReference')
  reference({ access, admin, data, signal }: Call<'getReference'>): Answer<'getReference'> {
    return data.read((session) => describeReference(session, access, admin), { signal });
  }
}
