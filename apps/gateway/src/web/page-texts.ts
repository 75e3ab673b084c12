import { createHash } from 'node:crypto';
import { PAGE_TEXTS, type Texts } from '@teal/i18n';
import { directionOf, languagePart, type Languages, wishesIn } from '@teal/i18n/server';
import { languageOf } from '@teal/service';
import type { FastifyRequest } from 'fastify';

/** Gives a page its language. The texts come before the web app's own scripts, which may use them as they load. */
export class PageTexts {
  /** The scripts, by their address below the base path. */
  readonly scripts = new Map<string, string>();
  private readonly paths = new Map<string, string>();

  constructor(
    private readonly languages: Languages,
    private readonly basePath: string,
  ) {
    for (const language of languages.offered) {
      const catalogue = JSON.stringify(languages.webCatalogue(language));
      if (catalogue === '{}') continue;
      const hash = createHash('sha256').update(catalogue).digest('hex').slice(0, 16);
      const path = `/_next/static/texts/${language}-${hash}.js`;
      this.paths.set(language, path);
      this.scripts.set(path, `${PAGE_TEXTS}.catalogue = ${catalogue};`);
    }
  }

  addTo(page: string, request: FastifyRequest): string {
    const language = languageOf(this.languages, request);
    // Someone who reads German and has a Swiss browser gets Swiss numbers.
    const wishes = wishesIn(request.headers['accept-language'] ?? '');
    const locale = wishes.find((wish) => languagePart(wish) === language) ?? language;
    const texts: Texts = { language, locale, catalogue: {}, project: {} };
    const path = this.paths.get(language);
    const scripts = [
      `<script>globalThis.${PAGE_TEXTS} = ${JSON.stringify(texts)}</script>`,
      path === undefined ? '' : `<script src="${this.basePath}${path}"></script>`,
    ];
    return page
      .replace('<html lang="en"', `<html lang="${language}" dir="${directionOf(language)}"`)
      .replace('<script', () => `${scripts.join('')}<script`);
  }
}
