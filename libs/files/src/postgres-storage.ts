import type { Queryable } from '@teal/platform';
import type { FileStorage } from '@teal/admin';

const CHUNK_BYTES = 256 * 1024;

/** Keeps files in chunks, a statement for each: a slow client holds no connection, and a large file no memory. */
export class PostgresStorage implements FileStorage {
  constructor(private readonly state: Queryable) {}

  async save(key: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    let [place, size] = [0, 0];
    const pending: Uint8Array[] = [];
    const flush = async (): Promise<void> => {
      const bytes = Buffer.concat(pending.splice(0));
      size = 0;
      await this.state.query('INSERT INTO teal.file_chunk (key, place, bytes) VALUES ($1, $2, $3)', [
        key,
        place++,
        bytes,
      ]);
    };
    for await (const piece of content) {
      pending.push(piece);
      size += piece.length;
      if (size >= CHUNK_BYTES) await flush();
    }
    if (size > 0 || place === 0) await flush();
  }

  async open(key: string): Promise<AsyncIterable<Uint8Array> | undefined> {
    const first = await this.chunk(key, -1);
    return first && this.chunks(key, first);
  }

  async remove(key: string): Promise<void> {
    await this.state.query('DELETE FROM teal.file_chunk WHERE key = $1', [key]);
  }

  private async *chunks(key: string, first: Chunk): AsyncIterable<Uint8Array> {
    for (let chunk: Chunk | undefined = first; chunk; chunk = await this.chunk(key, chunk.place))
      yield Buffer.from(chunk.bytes, 'base64');
  }

  private async chunk(key: string, after: number): Promise<Chunk | undefined> {
    const [chunk] = await this.state.query<Chunk>(
      `SELECT place, encode(bytes, 'base64') AS bytes
       FROM (SELECT * FROM teal.file_chunk WHERE key = $1 AND place > $2 ORDER BY place LIMIT 1) next`,
      [key, after],
    );
    return chunk;
  }
}

interface Chunk {
  readonly place: number;
  readonly bytes: string;
}
