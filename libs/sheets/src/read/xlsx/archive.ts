import { t, tAs } from '@teal/i18n';
import { errorMessage, TealError } from '@teal/platform';
import { SaxesParser } from 'saxes';
import { type Entry, openPromise, type ZipFile } from 'yauzl';
import { LIMITS, mebibytes, unreadable } from '../../limits.js';

const MOST_PARTS = 10_000;
const MOST_DEPTH = 64;
/** A part this small is harmless however well it is packed. */
const SMALL_BYTES = 16 * 1024 * 1024;

/** Tags come without their namespace's prefix. */
export interface XmlHandlers {
  open?(tag: string, attributes: Readonly<Record<string, string>>): void;
  text?(text: string): void;
  close?(tag: string): void;
  /** The element that holds one record. None may be longer than a row may be. */
  readonly record?: string;
}

function damaged(error: unknown): unknown {
  if (error instanceof TealError || (error instanceof Error && 'syscall' in error)) return error;
  return unreadable(t`The workbook is damaged (${errorMessage(error)}). Save it again.`);
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The zip file that a workbook is. The unpacker holds each part to the size that it declares. */
export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: ReadonlyMap<string, Entry>,
  ) {}

  static async open(path: string): Promise<Archive> {
    let zip: ZipFile | undefined;
    try {
      zip = await openPromise(path, { autoClose: false });
      if (zip.entryCount > MOST_PARTS) throw unreadable(t`The file has too many parts to be a workbook.`);
      const parts = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) {
        const { uncompressedSize: size, compressedSize: packed } = entry;
        if (size > LIMITS.unpackedBytes || size > Math.max(SMALL_BYTES, packed * LIMITS.packingRatio)) {
          throw unreadable(
            t`A part of the workbook unpacks to ${mebibytes(size)}. The limit is ${mebibytes(LIMITS.unpackedBytes)}, and ${LIMITS.packingRatio} times its packed size.`,
          );
        }
        parts.set(entry.fileName.toLowerCase(), entry);
      }
      return new Archive(zip, parts);
    } catch (error) {
      zip?.close();
      throw damaged(error);
    }
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  /** Parses a part, pausing after each piece so that the caller can take what the handlers have gathered. */
  async *parse(path: string, handlers: XmlHandlers): AsyncGenerator<void> {
    const parser = new SaxesParser({ position: false, xmlns: false } as const);
    let [depth, sinceRecord] = [0, 0];
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MOST_DEPTH)
        throw new Error(tAs('how a workbook is damaged')`its XML is nested too deeply`);
      handlers.open?.(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      const tag = localName(name);
      depth--;
      if (tag === handlers.record) sinceRecord = 0;
      handlers.close?.(tag);
    });
    parser.on('text', (text) => handlers.text?.(text));
    parser.on('cdata', (text) => handlers.text?.(text));
    try {
      const entry = this.parts.get(path.toLowerCase());
      if (!entry) throw new Error(tAs('how a workbook is damaged')`it lacks ${path}`);
      const decoder = new TextDecoder('utf-8', { fatal: true });
      for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        if ((sinceRecord += chunk.length) > LIMITS.rowBytes)
          throw unreadable(
            t`A row or a list in the workbook is longer than the limit of ${mebibytes(LIMITS.rowBytes)}.`,
          );
        parser.write(decoder.decode(chunk, { stream: true }));
        yield;
      }
      parser.close();
    } catch (error) {
      throw damaged(error);
    }
  }

  async parseWhole(path: string, handlers: XmlHandlers): Promise<void> {
    const pieces = this.parse(path, handlers);
    while (!(await pieces.next()).done);
  }

  close(): void {
    this.zip.close();
  }
}
