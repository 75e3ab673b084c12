import { DiskList } from '../../disk-list.js';
import type { Archive } from './archive.js';
import { RichText } from './rich-text.js';

/** A workbook's table of texts. It can be as large as the sheet, so it is kept on disk, and read only as far as needed. */
export class SharedStrings {
  private constructor(
    private readonly strings: DiskList<string>,
    private readonly reading: AsyncGenerator<void> | undefined,
  ) {}

  static async open(archive: Archive, path: string | undefined): Promise<SharedStrings> {
    const [strings, text] = [await DiskList.create<string>(), new RichText()];
    if (path === undefined) return new SharedStrings(strings, undefined);
    const reading = archive.parse(path, {
      record: 'si',
      open: (tag) => text.open(tag),
      text: (piece) => text.text(piece),
      close: (tag) => (tag === 'si' ? strings.push(text.take()) : text.close(tag)),
    });
    return new SharedStrings(strings, reading);
  }

  async readUpTo(index: number): Promise<void> {
    while (index >= this.strings.length && (await this.reading?.next())?.done === false);
  }

  get(index: number): string | undefined {
    return this.strings.get(index);
  }

  async close(): Promise<void> {
    await this.reading?.return(undefined);
    await this.strings.remove();
  }
}
