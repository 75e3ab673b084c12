import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Controller, Inject, StreamableFile } from '@nestjs/common';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import { type Answer, type Call, COMPONENTS, Handles } from '@teal/service';
import { type BundleSet, type Components, LiveSite } from '@teal/site';
import type { FastifyRequest } from 'fastify';
import { offerComponents, type Offered, offerEntrance } from './offer-components.js';

const TYPES = new Map([
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
]);

/** Serves what `bundleComponents` made of the project's files. */
@Controller()
export class ComponentsController {
  private readonly gzipped = new Map<Uint8Array, Promise<Buffer>>();

  constructor(
    @Inject(COMPONENTS) private readonly components: Components,
    @Inject(LiveSite) private readonly liveSite: LiveSite,
  ) {}

  @Handles('listEntranceComponents')
  async listEntrance({ request }: Call<'listEntranceComponents'>): Answer<'listEntranceComponents'> {
    return (await this.entranceOf(request)).listed;
  }

  @Handles('getEntranceFile')
  async entranceFile(call: Call<'getEntranceFile'>): Answer<'getEntranceFile'> {
    return this.send(call, this.components.entrance, await this.entranceOf(call.request));
  }

  @Handles('listComponents')
  async list({ access }: Call<'listComponents'>): Answer<'listComponents'> {
    return (await offerComponents(access, this.components.inside)).listed;
  }

  @Handles('getComponentFile')
  async file(call: Call<'getComponentFile'>): Answer<'getComponentFile'> {
    const { inside } = this.components;
    return this.send(call, inside, await offerComponents(call.access, inside));
  }

  private async entranceOf(request: FastifyRequest): Promise<ReturnType<typeof offerEntrance>> {
    const { site: name } = request.params as { site: string };
    const site = (await this.liveSite.current()).named(name);
    if (!site) throw new TealError('not-found', t`There is no site "${name}".`);
    return offerEntrance(site, this.components.entrance);
  }

  private async send(
    { params, request, reply }: Call<'getEntranceFile'>,
    { contents }: BundleSet,
    { files }: Offered<unknown>,
  ): Promise<StreamableFile> {
    const plain = files.has(params.file) ? contents.get(params.file) : undefined;
    if (!plain) throw new TealError('not-found', t`There is nothing at this address.`);
    const type = TYPES.get(extname(params.file)) ?? `font/${extname(params.file).slice(1)}`;
    // The name changes with the content. No shared cache may keep it, as it depends on who asks.
    void reply.headers({ 'cache-control': 'private, max-age=31536000, immutable', vary: 'accept-encoding' });
    if (!/\bgzip\b/.test(request.headers['accept-encoding'] ?? ''))
      return new StreamableFile(plain, { type });
    const zipping = this.gzipped.get(plain) ?? promisify(gzip)(plain);
    this.gzipped.set(plain, zipping);
    void reply.header('content-encoding', 'gzip');
    return new StreamableFile(await zipping, { type });
  }
}
