import { Controller, Inject } from '@nestjs/common';
import { openApiDocument } from '@teal/contracts';
import { TEAL_VERSION } from '@teal/platform';
import { type Answer, DEPLOYMENT, type Deployment, Handles } from '@teal/service';

@Controller()
export class OpenApiController {
  private document: ReturnType<typeof openApiDocument> | undefined;

  constructor(@Inject(DEPLOYMENT) private readonly deployment: Deployment) {}

  @Handles('getOpenApi')
  describe(): Answer<'getOpenApi'> {
    this.document ??= openApiDocument(TEAL_VERSION, this.deployment.basePath);
    return Promise.resolve(this.document);
  }
}
