import { t } from '@teal/i18n';
import { type Queryable, TealError } from '@teal/platform';

/** A file lives in PostgreSQL, since the worker and the service that sends it may share no disk. */
export async function storePart(
  state: Queryable,
  jobId: string,
  position: number,
  bytes: Uint8Array,
): Promise<void> {
  await state.query('INSERT INTO teal.job_file_part (job_id, position, bytes) VALUES ($1, $2, $3)', [
    jobId,
    position,
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength),
  ]);
}

export async function dropParts(state: Queryable, jobId: string): Promise<void> {
  await state.query('DELETE FROM teal.job_file_part WHERE job_id = $1', [jobId]);
}

/** One statement for each part, so that a slow reader holds no connection. */
export async function* readParts(state: Queryable, jobId: string): AsyncGenerator<Uint8Array> {
  const positions = await state.query<{ position: string }>(
    'SELECT position FROM teal.job_file_part WHERE job_id = $1 ORDER BY position',
    [jobId],
  );
  for (const { position } of positions) {
    const [part] = await state.query<{ text: string }>(
      `SELECT encode(bytes, 'base64') AS text FROM teal.job_file_part WHERE job_id = $1 AND position = $2`,
      [jobId, position],
    );
    if (!part) throw new TealError('not-found', t`The file expired while it was being sent.`);
    yield Buffer.from(part.text, 'base64');
  }
}
