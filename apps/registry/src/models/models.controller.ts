import { Controller } from '@nestjs/common';
import { type Answer, type Call, Handles } from '@teal/service';
import { describeModel, summarizeModels } from './describe-model.js';

@Controller()
export class ModelsController {
  @Handles('listModels')
  async list({ access }: Call<'listModels'>): Answer<'listModels'> {
    return { models: await summarizeModels(access) };
  }

  @Handles('describeModel')
  describe({ access, admin }: Call<'describeModel'>): Answer<'describeModel'> {
    return describeModel(access, admin);
  }
}
