import { AsyncLocalStorage } from 'node:async_hooks';
import { type Catalogue, ENGLISH, findTextsBy, type Texts } from '../texts.js';
import { CATALOGUES, WEB_KEYS } from './catalogues.js';
import { languagePart, wishesIn } from './tags.js';

export interface LanguageOptions {
  readonly languages?: readonly string[];
  readonly translations?: Readonly<Record<string, Catalogue>>;
}

const reader = new AsyncLocalStorage<Texts>();
findTextsBy(() => reader.getStore());

/** Following a context slows every promise in the process, so nothing is followed until someone needs it. */
function withTexts<Result>(texts: Texts, work: () => Result): Result {
  return (reader.getStore() ?? ENGLISH) === texts ? work() : reader.run(texts, work);
}

/** For what is made once for all readers, whoever's request caused it. */
export const untranslated = <Result>(work: () => Result): Result => withTexts(ENGLISH, work);

/** The languages of one portal. */
export class Languages {
  /** The first is for those who want none of them. */
  readonly offered: readonly string[];
  private readonly translations: ReadonlyMap<string, Catalogue>;
  private readonly made = new Map<string, Texts>();

  constructor({ languages, translations = {} }: LanguageOptions) {
    this.translations = new Map(Object.entries(translations));
    this.offered = languages ?? [...new Set(['en', ...CATALOGUES.keys(), ...this.translations.keys()])];
  }

  /** The language for a person's own choice, if any, and their browser's Accept-Language. */
  pick(chosen: string | undefined, accepted = ''): string {
    const { offered } = this;
    if (chosen !== undefined && offered.includes(chosen)) return chosen;
    for (const wish of wishesIn(accepted)) {
      const near = [wish, languagePart(wish)].find((tag) => offered.includes(tag));
      const found = near ?? offered.find((tag) => languagePart(tag) === languagePart(wish));
      if (found) return found;
    }
    return offered[0] ?? 'en';
  }

  /** Runs work, and all that it starts, with a language's texts. Null is English. */
  speak<Result>(language: string | null, work: () => Result): Result {
    return withTexts(this.textsOf(language ?? 'en'), work);
  }

  textsOf(language: string): Texts {
    const known = this.made.get(language);
    if (known) return known;
    const project = this.projectCatalogue(language);
    const catalogue = { ...CATALOGUES.get(languagePart(language))?.server, ...project };
    const isPlain = language === 'en' && Object.keys(project).length === 0;
    const texts = isPlain ? ENGLISH : { language, locale: language, catalogue, project };
    this.made.set(language, texts);
    return texts;
  }

  /** Anyone may fetch it, so it has none of the project's labels. */
  webCatalogue(language: string): Catalogue {
    const project = new Map(Object.entries(this.projectCatalogue(language)));
    const own = WEB_KEYS.flatMap((key) => {
      const found = project.get(key);
      return found ? [[key, found] as const] : [];
    });
    return { ...CATALOGUES.get(languagePart(language))?.web, ...Object.fromEntries(own) };
  }

  /** An empty text is one that has yet to be translated. */
  private projectCatalogue(language: string): Catalogue {
    const layers = [languagePart(language), language].map((tag) => this.translations.get(tag) ?? {});
    return Object.fromEntries(
      layers.flatMap((layer) => Object.entries(layer)).filter(([, text]) => text !== ''),
    );
  }
}
