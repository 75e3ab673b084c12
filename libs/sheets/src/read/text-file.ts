import type { Question } from '../question.js';
import { findEncoding, textChunks } from './encoding.js';

const START_CHARACTERS = 60_000;

export interface TextFile {
  readonly encoding: string;
  readonly questions: readonly Question[];
  /** Enough of the text to tell its layout by. */
  readonly start: string;
  /** The text, less some characters of its first line. */
  chunks(skip?: number): AsyncGenerator<string>;
}

export async function openText(
  path: string,
  firstBytes: Buffer,
  given: string | undefined,
): Promise<TextFile> {
  const { name, question } = await findEncoding(path, firstBytes, given);
  let start = '';
  for await (const chunk of textChunks(path, name)) if ((start += chunk).length > START_CHARACTERS) break;
  return {
    encoding: name,
    questions: question ? [question] : [],
    start,
    async *chunks(skip = 0) {
      for await (const chunk of textChunks(path, name)) {
        yield chunk.slice(skip);
        skip = 0;
      }
    },
  };
}
