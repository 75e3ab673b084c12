import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { CODE_PAGES, type CodePage, WESTERN } from './code-page-words.js';

/** Words with a letter outside ASCII. A sign that does not stand between words counts as part of one. */
const WORD = /[^\0-@[-`{-\x7F\s€£¥°§©®™–—…‘’‚“”„«»•·×±，（）：；！？]+/gu;

/** From this many bytes outside ASCII on, chardet's statistics can tell one script from another. */
const ENOUGH_FOR_STATISTICS = 40;
/** Fewer words than this fit some Central European or Baltic language by chance. */
const ENOUGH_WORDS = 6;
/** Below these, chardet says only that the bytes are possible. */
const LEAST_CONFIDENCE = { other: 20, 'multi-byte': 50 } as const;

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

interface Candidate extends Reading {
  readonly page: CodePage;
  readonly text: string;
  readonly confidence: number;
  /** How many different ones have a letter outside ASCII. */
  readonly words: number;
  /** The share of its words that some language could have, and that the likeliest language could. */
  readonly fit: number;
  readonly fitOfOne: number;
}

function read(page: CodePage, sample: Buffer, confidence: number): Candidate {
  const text = iconv.decode(sample, page.name);
  const words = [...new Set(text.match(WORD))]
    .map((word) => word.replace(/^[¿¡µ]|[²³½¼¾]$(?<=m.|^.)/g, ''))
    .filter((word) => /[^\0-\x7F]/.test(word));
  const share = (fits: (word: string) => boolean): number =>
    text.includes('\uFFFD') ? 0 : words.length === 0 ? 1 : words.filter(fits).length / words.length;
  return {
    ...{ page, text, confidence, name: page.name, label: page.label(), words: words.length },
    example: words.slice(0, 3).join(' ').slice(0, 60),
    fit: share((word) => page.words.some((language) => language.test(word))),
    fitOfOne: Math.max(...page.words.map((language) => share((word) => language.test(word)))),
  };
}

function byStatistics(candidates: readonly Candidate[], sample: Buffer): Candidate | undefined {
  const [best, second] = candidates
    .filter(({ fit }) => fit >= 0.9)
    .sort((a, b) => b.confidence - a.confidence);
  if (!best || best.page.script === 'latin' || best.confidence < LEAST_CONFIDENCE[best.page.script])
    return undefined;
  const ample = sample.filter((byte) => byte > 127).length >= ENOUGH_FOR_STATISTICS;
  return ample && best.confidence >= 1.5 * (second?.confidence ?? 0) ? best : undefined;
}

/** A list of Western names mixes languages more often than others do. */
const misfits = ({ page, words, fit, fitOfOne }: Candidate): number =>
  Math.round(words * (1 - (page === WESTERN ? fit : fitOfOne)));

/** Most Western words are some word in another code page too, so only a better reading counts against that one. */
function bySpelling(candidates: readonly Candidate[]): Candidate | undefined {
  const latin = candidates.filter(({ page }) => page.script === 'latin');
  return latin.find((each) => {
    const isRival = (other: Candidate): boolean =>
      each.page === WESTERN
        ? other.fitOfOne > Math.max(each.fitOfOne, 0.7) ||
          (other.fitOfOne === 1 && other.confidence > 1.25 * each.confidence)
        : misfits(other) < 3 + 3 * misfits(each);
    const fits =
      each.page === WESTERN ? each.fit >= 0.95 : each.fitOfOne >= 0.9 && each.words >= ENOUGH_WORDS;
    return fits && !latin.some((other) => other !== each && isRival(other));
  });
}

/** A code page is certain when the text's statistics point to it, or when it alone makes words of the text. */
export function guessCodePage(sample: Buffer): CodePageGuess {
  const matches = analyse(sample);
  const candidates = CODE_PAGES.map((page) =>
    read(page, sample, matches.find(({ name }) => page.detected.test(name))?.confidence ?? 0),
  )
    .filter((each, index, all) => all.findIndex(({ text }) => text === each.text) === index)
    .sort((a, b) => b.confidence * b.fit - a.confidence * a.fit || b.fit - a.fit);
  const chosen = byStatistics(candidates, sample) ?? bySpelling(candidates);
  const ordered = new Set([chosen ?? [], candidates].flat());
  return {
    readings: [...ordered].map(({ name, label, example }) => ({ name, label, example })),
    certain: chosen !== undefined,
  };
}
