import { Controller, Inject } from '@nestjs/common';
import { type Answer, type Call, Handles } from '@teal/service';
import { LiveSite } from '@teal/site';
import { arrangeModels } from '../sites/app-list.js';
import { describeModel, summarizeModels, withTranslations } from './describe-model.js';

@Controller()
export class ModelsController {
  constructor(@Inject(LiveSite) private readonly liveSite: LiveSite) {}

  @Handles('listModels')
  async list({ access }: Call<'listModels'>): Answer<'listModels'> {
    const { unreachable } = this.liveSite;
    const models = await arrangeModels(access, await summarizeModels(access));
    return { models: models.map(withTranslations), ...(unreachable.length > 0 && { unreachable }) };
  }

  @Handles('describeModel')
  describe({ access, admin }: Call<'describeModel'>): Answer<'describeModel'> {
    return describeModel(access, admin);
  }
}
