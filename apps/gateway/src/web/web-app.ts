import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Inject, Injectable } from '@nestjs/common';
import { t } from '@teal/i18n';
import { distPath, TealError } from '@teal/platform';
import { COMPONENTS, DEPLOYMENT, type Deployment, OUTSIDE_BASE } from '@teal/service';
import { type Components, Site } from '@teal/site';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { PageTexts } from './page-texts.js';
import { pagePolicy } from './security-headers.js';
import { withSiteFace } from './site-face.js';

/** The web app is built once with this as its base path, and the real one is put in as each file is first served. */
const BASE_PLACEHOLDER = '/__teal_base__';

/** Tells the page whether to ask for the project's components, so that a portal without any pays nothing for them. */
const COMPONENTS_PLACEHOLDER = '__teal_components__';

const TYPES = new Map([
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);

interface Asset {
  readonly plain: Buffer;
  readonly gzipped: Buffer;
}

@Injectable()
export class WebApp {
  private readonly folder = distPath('web');
  /** Only these addresses ever reach the disk. */
  private readonly paths: ReadonlySet<string>;
  private readonly assets = new Map<string, Promise<Asset>>();
  private readonly page: string;
  private readonly texts: PageTexts;

  constructor(
    @Inject(DEPLOYMENT) private readonly deployment: Deployment,
    @Inject(Site) private readonly site: Site,
    @Inject(COMPONENTS) { entrance, inside }: Components,
  ) {
    const names = readdirSync(this.folder, { recursive: true, encoding: 'utf8' });
    const files = names.filter(
      (name) => TYPES.has(extname(name)) && statSync(join(this.folder, name)).isFile(),
    );
    this.texts = new PageTexts(site.languages, deployment.basePath);
    this.paths = new Set([
      ...files.map((name) => `/${name.replaceAll(sep, '/')}`),
      ...this.texts.scripts.keys(),
    ]);
    const hasComponents = entrance.bundles.size + inside.bundles.size > 0;
    this.page = this.read('index.html').replaceAll(COMPONENTS_PLACEHOLDER, String(hasComponents));
  }

  async serve(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const path = `/${(request.params as Record<string, string>)['*']}`;
    if (this.paths.has(path)) return this.sendAsset(path, request, reply);
    if (path === OUTSIDE_BASE && request.originalUrl === '/')
      return reply.redirect(`${this.deployment.basePath}/`);
    if (path === OUTSIDE_BASE || /^\/(api|_next)(\/|$)|^\/favicon\.ico$/.test(path))
      throw new TealError('not-found', t`There is nothing at this address.`);

    // The app itself shows "not found" for an address that is none of its pages.
    const nonce = randomBytes(16).toString('base64');
    void reply
      .type('text/html; charset=utf-8')
      .headers({ 'cache-control': 'no-store', 'content-security-policy': pagePolicy(nonce) });
    const page = this.texts.addTo(this.page, request).replaceAll('<script', `<script nonce="${nonce}"`);
    return withSiteFace(page, this.site, path);
  }

  private async sendAsset(path: string, request: FastifyRequest, reply: FastifyReply): Promise<Buffer> {
    const loading = this.assets.get(path) ?? this.load(path);
    this.assets.set(path, loading);
    const { plain, gzipped } = await loading;
    const hashed = path.startsWith('/_next/static/');
    void reply.type(TYPES.get(extname(path)) ?? '').headers({
      'cache-control': hashed ? 'public, max-age=31536000, immutable' : 'public, max-age=3600',
      vary: 'accept-encoding',
    });
    if (!/\bgzip\b/.test(request.headers['accept-encoding'] ?? '')) return plain;
    void reply.header('content-encoding', 'gzip');
    return gzipped;
  }

  private async load(path: string): Promise<Asset> {
    const plain = Buffer.from(this.texts.scripts.get(path) ?? this.read(path));
    return { plain, gzipped: await promisify(gzip)(plain, { level: 9 }) };
  }

  private read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8').replaceAll(
      BASE_PLACEHOLDER,
      this.deployment.basePath,
    );
  }
}
