import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { formatNumber, t } from '@teal/i18n';
import iconv from 'iconv-lite';
import { unreadable } from '../limits.js';
import type { Question } from '../question.js';
import { guessCodePage } from './code-pages.js';

const SAMPLE_BYTES = 64 * 1024;
const BLOCK_BYTES = 1024 * 1024;
const LINE_FEED = 10;

export interface Encoding {
  readonly name: string;
  readonly question?: Question;
}

/** What a byte-order mark says, or the zero bytes that UTF-16 puts in every ASCII character. */
export function markedEncoding(start: Buffer): string | undefined {
  const mark = start.subarray(0, 4).toString('hex');
  if (mark === 'fffe0000') return 'utf-32le';
  if (mark === '0000feff') return 'utf-32be';
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(mark)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(mark)) return 'utf-16be';
  return mark.startsWith('efbbbf') ? 'utf-8' : undefined;
}

/** The file in pieces that cut no UTF-8 character in two. */
async function* blocks(path: string): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    const block = Buffer.concat([rest, chunk]);
    let end = block.lastIndexOf(LINE_FEED) + 1;
    if (end === 0 && block.length > BLOCK_BYTES) {
      const start = block.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
      end = start > block.length - 5 ? start : block.length;
    }
    rest = block.subarray(end);
    yield block.subarray(0, end);
  }
  yield rest;
}

/** Lines that are not plain ASCII, from where the file first fails to be UTF-8. */
async function firstTrouble(path: string): Promise<{ line: number; sample: Buffer } | undefined> {
  let [line, found, sample] = [1, false, ''];
  for await (const block of blocks(path)) {
    if (!found && isUtf8(block)) {
      for (let at = block.indexOf(LINE_FEED); at >= 0; at = block.indexOf(LINE_FEED, at + 1)) line++;
      // Valid characters elsewhere tell a damaged file from one in a code page.
      if (sample === '')
        sample = /^.*[\x80-\xFF].*\n/m.exec(block.subarray(0, 4096).toString('latin1'))?.[0] ?? '';
      continue;
    }
    const lines = block.toString('latin1').split('\n');
    if (!found) line += lines.findIndex((each) => !isUtf8(Buffer.from(each, 'latin1')));
    found = true;
    for (const each of lines) if (/[\x80-\xFF]/.test(each)) sample += `${each.slice(0, SAMPLE_BYTES)}\n`;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return found ? { line, sample: Buffer.from(sample, 'latin1') } : undefined;
}

function isMostlyUtf8(sample: Buffer): boolean {
  const text = sample.toString();
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[^\0-\x7F\uFFFD]/gu) >= count(/\uFFFD/g);
}

export async function findEncoding(
  path: string,
  start: Buffer,
  given: string | undefined,
): Promise<Encoding> {
  if (given !== undefined && (!iconv.encodingExists(given) || /^(base64|hex)$/i.test(given)))
    throw unreadable(t`"${given}" is not an encoding. Give a name such as utf-8 or windows-1252.`);
  const stated = markedEncoding(start) ?? given?.toLowerCase().replace(/^utf8$/, 'utf-8');
  if (stated !== undefined && stated !== 'utf-8') return { name: stated };
  const trouble = await firstTrouble(path);
  if (!trouble) return { name: 'utf-8' };
  const { readings, certain } = guessCodePage(trouble.sample);
  if (stated !== undefined || (!certain && isMostlyUtf8(trouble.sample))) {
    throw unreadable(
      t`Line ${formatNumber(trouble.line)} has bytes that are not UTF-8. Type its special characters again, or name the file's encoding.`,
    );
  }
  const name = readings[0]?.name ?? 'windows-1252';
  if (certain) return { name };
  const choices = readings.map((each) => ({ value: each.name, label: `${each.label}: ${each.example}` }));
  const text = t`The file is not UTF-8, as line ${formatNumber(trouble.line)} shows. Which encoding reads right?`;
  return { name, question: { id: 'encoding', text, choices } };
}

/** The file's text, without its byte-order mark. */
export async function* textChunks(path: string, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  const checked = (text: string): string => {
    if (!encoding.startsWith('utf') && text.includes('\uFFFD'))
      throw unreadable(t`The file has bytes that mean nothing in ${encoding}. Choose another encoding.`);
    return text;
  };
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>)
    yield checked(decoder.write(chunk));
  yield checked(decoder.end() ?? '');
}
