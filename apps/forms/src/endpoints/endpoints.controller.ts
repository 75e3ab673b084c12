import { Controller, Inject } from '@nestjs/common';
import { passesGuard } from '@teal/access';
import { type Endpoint, type GetRequest, type PostRequest, ValidationError } from '@teal/admin';
import { objectionsOf, once } from '@teal/changes';
import type { EndpointAnswer, Message } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import { DEFAULT_SOURCE } from '@teal/model';
import { FieldErrors, Signer, Sources, TealError, WHOLE_FORM } from '@teal/platform';
import { type Answer, type Call, Handles } from '@teal/service';
import type { ModelAdmin } from '@teal/site';
import { attemptOf } from '../attempt.js';
import { dataReader, readingOf } from './data-reader.js';
import { dataWriter } from './data-writer.js';
import { readInput } from './read-input.js';
import { Steps } from './steps.js';

type Options = Endpoint['options'];
type Reads = Call<'getSiteEndpoint'>;
type Writes = Call<'postSiteEndpoint'>;

async function findEndpoint(
  { access, credential, params: { name } }: Reads | Writes,
  admin: ModelAdmin | undefined,
  method: Endpoint['method'],
): Promise<Options> {
  const { endpoints = {} } = admin?.options ?? access.site.options;
  const found = Object.hasOwn(endpoints, name) ? endpoints[name] : undefined;
  if (found?.method !== method)
    throw new TealError('not-found', t`There is no ${method} endpoint "${name}" here.`);
  const { options } = found;
  if (method === 'POST' && access.site.readOnly)
    throw new TealError(
      'forbidden',
      t`Teal is running with --read-only, so it calls no endpoint that writes.`,
    );
  // A scope narrows rights, so it says nothing on an endpoint that needs none.
  const needsNoRight = options.permissions ? options.permissions.length === 0 : !admin;
  if (needsNoRight && credential.kind === 'token' && credential.scoped)
    throw new TealError('forbidden', t`This route is outside the API token's scope.`);
  if (!(await passesGuard(access, admin, options, method === 'GET' ? 'view' : 'change')))
    throw new TealError('forbidden', t`You may not use the endpoint "${name}".`);
  return options;
}

/** The result is made JSON here, so that one that cannot be sent fails before anything commits. */
async function handle(
  options: Options,
  request: GetRequest<unknown> | PostRequest<unknown>,
): Promise<unknown> {
  try {
    return JSON.parse(JSON.stringify(await options.handle(request as never)) ?? 'null');
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const errors = new FieldErrors();
    for (const { path, message } of objectionsOf(error.verdict))
      errors.add(path.join('.') || WHOLE_FORM, message);
    throw errors.size > 0 ? errors.toError() : FieldErrors.of([], t`The values were refused.`);
  }
}

/** Runs the configuration's own endpoints. */
@Controller()
export class EndpointsController {
  constructor(
    @Inject(Sources) private readonly sources: Sources,
    @Inject(Signer) private readonly signer: Signer,
  ) {}

  @Handles('getSiteEndpoint')
  getOnSite(call: Call<'getSiteEndpoint'>): Answer<'getSiteEndpoint'> {
    return this.read(call, undefined);
  }

  @Handles('getModelEndpoint')
  getOnModel(call: Call<'getModelEndpoint'>): Answer<'getModelEndpoint'> {
    return this.read(call, call.admin);
  }

  @Handles('postSiteEndpoint')
  postOnSite(call: Call<'postSiteEndpoint'>): Answer<'postSiteEndpoint'> {
    return this.write(call, undefined);
  }

  @Handles('postModelEndpoint')
  postOnModel(call: Call<'postModelEndpoint'>): Answer<'postModelEndpoint'> {
    return this.write(call, call.admin);
  }

  private async read(call: Reads, admin: ModelAdmin | undefined): Promise<EndpointAnswer> {
    const options = await findEndpoint(call, admin, 'GET');
    const input = await readInput(options.input, call.query);
    const data = dataReader(readingOf(this.sources, call, admin?.model.ref.source));
    return { result: await handle(options, { ...call.access.request, input, data }) };
  }

  private async write(call: Writes, admin: ModelAdmin | undefined): Promise<EndpointAnswer> {
    const { access, author } = call;
    const options = await findEndpoint(call, admin, 'POST');
    const input = await readInput(options.input, call.body);
    const attempt = attemptOf(call, this.signer);
    const source = options.source ?? admin?.model.ref.source ?? DEFAULT_SOURCE;
    // Like any write, it goes on when its client leaves.
    const reading = readingOf(this.sources, { access, signal: new AbortController().signal }, source);
    return (await this.sources.open(source)).data.write((session) =>
      once(session, attempt, async () => {
        const steps = new Steps(session);
        const messages: Message[] = [];
        const result = await handle(options, {
          ...access.request,
          input,
          data: dataWriter({ ...reading, author, steps, messages }),
          message: (text, level = 'info') => void messages.push({ level, text: translate(String(text)) }),
        }).finally(() => steps.close());
        return { result, ...(messages.length > 0 && { messages }) };
      }),
    );
  }
}
