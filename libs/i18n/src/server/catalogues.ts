import deServer from '../../catalogues/de/server.json' with { type: 'json' };
import deWeb from '../../catalogues/de/web.json' with { type: 'json' };
import esServer from '../../catalogues/es/server.json' with { type: 'json' };
import esWeb from '../../catalogues/es/web.json' with { type: 'json' };
import frServer from '../../catalogues/fr/server.json' with { type: 'json' };
import frWeb from '../../catalogues/fr/web.json' with { type: 'json' };
import jaServer from '../../catalogues/ja/server.json' with { type: 'json' };
import jaWeb from '../../catalogues/ja/web.json' with { type: 'json' };
import type { Catalogue } from '../texts.js';

/** The languages that come with Teal, besides English. Each has every text, which a test holds them to. */
export const CATALOGUES: ReadonlyMap<string, Readonly<Record<'web' | 'server', Catalogue>>> = new Map([
  ['de', { web: deWeb, server: deServer }],
  ['es', { web: esWeb, server: esServer }],
  ['fr', { web: frWeb, server: frServer }],
  ['ja', { web: jaWeb, server: jaServer }],
]);

export const WEB_KEYS: readonly string[] = Object.keys(deWeb);
export const SERVER_KEYS: readonly string[] = Object.keys(deServer);
