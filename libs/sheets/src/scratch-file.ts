import { type FileHandle, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A temporary file that only this user can read. */
export class ScratchFile {
  private constructor(
    private readonly folder: string,
    readonly path: string,
    readonly handle: FileHandle,
  ) {}

  static async create(): Promise<ScratchFile> {
    const folder = await mkdtemp(join(tmpdir(), 'teal-'));
    const path = join(folder, 'content');
    return new ScratchFile(folder, path, await open(path, 'w+', 0o600));
  }

  static async holding(content: AsyncIterable<Uint8Array>): Promise<ScratchFile> {
    const file = await ScratchFile.create();
    try {
      for await (const chunk of content) await file.handle.writeFile(chunk);
      return file;
    } catch (error) {
      await file.remove();
      throw error;
    }
  }

  async remove(): Promise<void> {
    await this.handle.close();
    await rm(this.folder, { recursive: true, force: true });
  }
}
