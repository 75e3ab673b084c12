import { readSync, writeFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { ScratchFile } from '../../scratch-file.js';
import type { Archive } from './archive.js';
import { RichText } from './rich-text.js';

const BLOCK_STRINGS = 128;
const CACHED_BYTES = 4 * 1024 * 1024;

/** A workbook's table of texts. It can be as large as the sheet, so it is kept on disk, and read only as far as needed. */
export class SharedStrings {
  /** Where each block starts in the file, and where the last one ends. */
  private readonly offsets: number[] = [0];
  private readonly cache = new LRUCache<number, string[]>({ maxSize: CACHED_BYTES });
  private readonly reading: AsyncGenerator<void> | undefined;
  private newest: string[] = [];
  private count = 0;

  private constructor(
    private readonly file: ScratchFile,
    archive: Archive,
    path: string | undefined,
  ) {
    const text = new RichText();
    if (path === undefined) return;
    this.reading = archive.parse(path, {
      record: 'si',
      open: (tag) => text.open(tag),
      text: (piece) => text.text(piece),
      close: (tag) => (tag === 'si' ? this.add(text.take()) : text.close(tag)),
    });
  }

  static async open(archive: Archive, path: string | undefined): Promise<SharedStrings> {
    return new SharedStrings(await ScratchFile.create(), archive, path);
  }

  async readUpTo(index: number): Promise<void> {
    while (index >= this.count && (await this.reading?.next())?.done === false);
  }

  get(index: number): string | undefined {
    const block = Math.floor(index / BLOCK_STRINGS);
    const strings =
      block === this.offsets.length - 1 ? this.newest : (this.cache.get(block) ?? this.load(block));
    return strings[index % BLOCK_STRINGS];
  }

  async close(): Promise<void> {
    await this.reading?.return(undefined);
    await this.file.remove();
  }

  private add(text: string): void {
    this.count++;
    if (this.newest.push(text) < BLOCK_STRINGS) return;
    const bytes = Buffer.from(JSON.stringify(this.newest));
    writeFileSync(this.file.handle.fd, bytes);
    this.offsets.push((this.offsets.at(-1) ?? 0) + bytes.length);
    this.newest = [];
  }

  /** Without waiting: a round through the thread pool for each block would cost many times the read. */
  private load(block: number): string[] {
    const [start, end] = [this.offsets[block], this.offsets[block + 1]];
    if (start === undefined || end === undefined) return [];
    const bytes = Buffer.allocUnsafe(end - start);
    readSync(this.file.handle.fd, bytes, 0, bytes.length, start);
    const strings = JSON.parse(bytes.toString()) as string[];
    this.cache.set(block, strings, { size: bytes.length + 24 * BLOCK_STRINGS });
    return strings;
  }
}
