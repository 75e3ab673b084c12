import { readSync, writeFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { ScratchFile } from './scratch-file.js';

const BLOCK_ITEMS = 64;
const CACHED_BYTES = 2 * 1024 * 1024;

/**
 * A list of JSON values that may be too long for memory. It reads and writes without waiting: a round through the
 * thread pool for each block would cost many times the block.
 */
export class DiskList<Item> {
  length = 0;
  /** Where each block starts in the file, and where the last one ends. */
  private readonly offsets: number[] = [0];
  private readonly cache: LRUCache<number, Item[]>;
  private newest: Item[] = [];

  private constructor(private readonly file: ScratchFile) {
    this.cache = new LRUCache({ maxSize: CACHED_BYTES });
  }

  static async create<Item>(): Promise<DiskList<Item>> {
    return new DiskList(await ScratchFile.create());
  }

  push(item: Item): void {
    this.length++;
    if (this.newest.push(item) < BLOCK_ITEMS) return;
    const bytes = Buffer.from(JSON.stringify(this.newest));
    writeFileSync(this.file.handle.fd, bytes);
    this.offsets.push((this.offsets.at(-1) ?? 0) + bytes.length);
    this.newest = [];
  }

  get(index: number): Item | undefined {
    const block = Math.floor(index / BLOCK_ITEMS);
    const items =
      block === this.offsets.length - 1 ? this.newest : (this.cache.get(block) ?? this.load(block));
    return items[index % BLOCK_ITEMS];
  }

  remove(): Promise<void> {
    return this.file.remove();
  }

  private load(block: number): Item[] {
    const [start, end] = [this.offsets[block], this.offsets[block + 1]];
    if (start === undefined || end === undefined) return [];
    const bytes = Buffer.allocUnsafe(end - start);
    readSync(this.file.handle.fd, bytes, 0, bytes.length, start);
    const items = JSON.parse(bytes.toString()) as Item[];
    // A block larger than the cache still has to stay until its other items have been read.
    this.cache.set(block, items, { size: Math.min(bytes.length + 24 * BLOCK_ITEMS, CACHED_BYTES / 2) });
    return items;
  }
}
