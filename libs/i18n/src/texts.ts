/** One text, or one for each of the language's plural categories. */
export type Translation = string | Readonly<Partial<Record<Intl.LDMLPluralRule, string>>>;

/** Translations by their English text, in which `{0}`, `{1}` and `{n}` stand for values. */
export type Catalogue = Readonly<Record<string, Translation>>;

/** All that one reader's texts are made from. */
export interface Texts {
  readonly language: string;
  /** For numbers and dates: the language, perhaps with a region. */
  readonly locale: string;
  /** Teal's own texts. */
  readonly catalogue: Catalogue;
  /** The project's labels and messages. */
  readonly project: Catalogue;
}

export const ENGLISH: Texts = { language: 'en', locale: 'en', catalogue: {}, project: {} };

/** The global that the gateway's script fills before any of the web app runs. */
export const PAGE_TEXTS = 'tealTexts';

/** Holds a person's choice of language, so that a page has it from its first byte. */
export const LANGUAGE_COOKIE = 'teal-language';

let find = (): Texts | undefined => Reflect.get(globalThis, PAGE_TEXTS) as Texts | undefined;

/** A server has many readers at once, and says here how to tell whose turn it is. */
export function findTextsBy(finder: () => Texts | undefined): void {
  find = finder;
}

export function currentTexts(): Texts {
  return find() ?? ENGLISH;
}
