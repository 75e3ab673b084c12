import { analyse } from 'chardet';
import iconv from 'iconv-lite';

interface CodePage {
  readonly name: string;
  readonly label: string;
  /** What chardet calls it. */
  readonly detected: RegExp;
  /** A real word fits one of these: the letters of a language, or a script. */
  readonly words: readonly RegExp[];
}

const latin = (...alphabets: string[]): RegExp[] =>
  alphabets.map((letters) => new RegExp(`^(?=.*[a-z]|.{1,2}$)[a-z${letters}]+$`, 'iu'));

const WESTERN: CodePage = {
  name: 'windows-1252',
  label: 'Western European',
  detected: /1252|8859-1$/,
  words: latin(
    'àâæçéèêëîïôœùûüÿ',
    'äöüßé',
    'áéíóúüñºª',
    'áâãàçéêíóôõúºª',
    'àèéìòóù',
    'æøåé',
    'åäöéšž',
    'áéíóúýðþæö',
  ),
};

const CODE_PAGES: readonly CodePage[] = [
  WESTERN,
  {
    name: 'windows-1250',
    label: 'Central European',
    detected: /1250|8859-2$/,
    words: latin('áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'),
  },
  { name: 'windows-1254', label: 'Turkish', detected: /1254|8859-9$/, words: latin('çğıİöşüâîû') },
  { name: 'windows-1257', label: 'Baltic', detected: /1257/, words: latin('ąčęėįšųūž', 'āčēģīķļņšūž') },
  { name: 'windows-1251', label: 'Cyrillic', detected: /1251/, words: [/^\p{sc=Cyrillic}+$/u] },
  { name: 'windows-1253', label: 'Greek', detected: /1253|8859-7$/, words: [/^\p{sc=Greek}+$/u] },
  { name: 'windows-1255', label: 'Hebrew', detected: /1255|8859-8/, words: [/^\p{sc=Hebrew}+$/u] },
  { name: 'windows-1256', label: 'Arabic', detected: /1256/, words: [/^\p{scx=Arabic}+$/u] },
  { name: 'windows-874', label: 'Thai', detected: /874/, words: [/^\p{sc=Thai}+$/u] },
  { name: 'gb18030', label: 'Simplified Chinese', detected: /GB18030/, words: [/^[\w\p{scx=Han}]+$/u] },
  { name: 'big5', label: 'Traditional Chinese', detected: /Big5/, words: [/^[\w\p{scx=Han}]+$/u] },
  {
    name: 'shift_jis',
    label: 'Japanese',
    detected: /Shift_JIS/,
    words: [/^[\w\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]+$/u],
  },
  { name: 'euc-kr', label: 'Korean', detected: /EUC-KR/, words: [/^[\w\p{sc=Hangul}]+$/u] },
];

/** Words with a letter outside ASCII. A sign that does not stand between words counts as part of one. */
const WORD = /[^\0-@[-`{-\x7F\s€£¥°§©®™–—…‘’‚“”„«»•·×±，（）：；！？]+/gu;

/** From this many bytes outside ASCII on, chardet's statistics can tell one script from another. */
const ENOUGH_FOR_STATISTICS = 40;

export interface Reading {
  readonly name: string;
  readonly label: string;
  /** Some of the file's words, as this code page reads them. */
  readonly example: string;
}

export interface CodePageGuess {
  /** The likeliest first. */
  readonly readings: readonly Reading[];
  readonly certain: boolean;
}

function read(
  page: CodePage,
  sample: Buffer,
): Reading & { page: CodePage; text: string; fit: number; oneLanguage: boolean } {
  const text = iconv.decode(sample, page.name);
  const words = [...new Set(text.match(WORD))]
    .map((word) => word.replace(/^[¿¡µ]|[²³½¼¾]$(?<=m.|^.)/g, ''))
    .filter((word) => /[^\0-\x7F]/.test(word));
  const fitting = words.filter((word) => page.words.some((language) => language.test(word)));
  return {
    ...{ page, text, name: page.name, label: page.label, example: words.slice(0, 3).join(' ').slice(0, 60) },
    fit: text.includes('\uFFFD') ? 0 : words.length === 0 ? 1 : fitting.length / words.length,
    oneLanguage: page.words.some((language) => words.every((word) => language.test(word))),
  };
}

/** A code page is certain when it alone makes words of the text, or when the text's statistics point to it. */
export function guessCodePage(sample: Buffer): CodePageGuess {
  const matches = analyse(sample);
  const confidence = ({ detected }: CodePage): number =>
    matches.find(({ name }) => detected.test(name))?.confidence ?? 0;
  const all = CODE_PAGES.map((page) => ({ ...read(page, sample), confidence: confidence(page) }))
    .filter((each, index, others) => others.findIndex(({ text }) => text === each.text) === index)
    .sort((a, b) => b.fit - a.fit || b.confidence - a.confidence);
  const plausible = all.filter(({ fit }) => fit >= 0.95).sort((a, b) => b.confidence - a.confidence);
  const western = plausible.find(({ page }) => page === WESTERN);
  const [best, second] = plausible;
  const ample = sample.filter((byte) => byte > 127).length >= ENOUGH_FOR_STATISTICS;
  const clear = best && (!second || (ample && best.confidence >= 1.5 * second.confidence + 5));
  // Nearly every Western word is also some word in another code page, so only a better reading counts against it.
  const rival = plausible.some(
    (each) =>
      western &&
      each.oneLanguage &&
      /125[047]/.test(each.name) &&
      (each.confidence > western.confidence || !western.oneLanguage),
  );
  const chosen = clear ? best : rival ? undefined : western;
  const ordered = new Set([...(chosen ? [chosen] : []), ...plausible, ...all]);
  return {
    readings: [...ordered].map(({ name, label, example }) => ({ name, label, example })),
    certain: chosen !== undefined,
  };
}
