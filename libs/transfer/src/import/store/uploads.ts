import type { Author } from '@teal/audit-log';
import type { ImportSettings } from '@teal/contracts';
import { PostgresStorage } from '@teal/files';
import { t } from '@teal/i18n';
import { refText } from '@teal/model';
import { isoInstant, type Queryable, TealError } from '@teal/platform';
import { type Question, ScratchFile } from '@teal/sheets';
import type { ModelAdmin } from '@teal/site';

/** A file that someone has sent to be imported: a row of `teal.import`. */
export interface Upload {
  readonly id: string;
  readonly name: string;
  readonly settings: ImportSettings;
  readonly questions: readonly Question[];
  readonly jobId: string | null;
  readonly counts: { readonly added: number; readonly changed: number; readonly unchanged: number };
  readonly expiresAt: string;
}

/** Whose upload it is, and for which model. */
export interface Owner {
  readonly author: Author;
  readonly admin: ModelAdmin;
}

const EXPIRY = `(used_at + interval '1 day')`;
const IN_USE = `(${EXPIRY} > now() OR EXISTS (SELECT FROM teal.job WHERE job.id = job_id AND finished_at IS NULL))`;
const COLUMNS = `id, name, settings, questions, job_id AS "jobId", ${isoInstant(EXPIRY)} AS "expiresAt",
  json_build_object('added', added, 'changed', changed, 'unchanged', unchanged) AS counts`;

/** No file field can hold such a key. */
const fileKey = (id: string): string => `import/${id}`;

function gone(): never {
  throw new TealError('not-found', t`There is no such upload. One is kept for a day; upload the file again.`);
}

const found = ([upload]: readonly Upload[]): Upload => upload ?? gone();

/** The record comes first, so that the sweep also finds what a crash leaves half written. */
export async function storeUpload(
  state: Queryable,
  { author, admin }: Owner,
  { name, settings }: Pick<Upload, 'name' | 'settings'>,
  content: AsyncIterable<Uint8Array>,
): Promise<Upload> {
  const upload = found(
    await state.query<Upload>(
      `INSERT INTO teal.import (account_id, model, name, settings, site) VALUES ($1, $2, $3, $4, $5) RETURNING ${COLUMNS}`,
      [author.id, refText(admin.model.ref), name, JSON.stringify(settings), admin.site],
    ),
  );
  await new PostgresStorage(state).save(fileKey(upload.id), content);
  return upload;
}

/** Someone else's is not found, even by a superuser: a file may hold secrets. */
export async function findUpload(
  state: Queryable,
  { author, admin }: Owner,
  id: string,
  lock = false,
): Promise<Upload> {
  return found(
    await state.query<Upload>(
      `SELECT ${COLUMNS} FROM teal.import WHERE id = $1 AND account_id IS NOT DISTINCT FROM $2 AND model = $3 AND site = $4
       AND ${IN_USE} ${lock ? 'FOR UPDATE' : ''}`,
      [id, author.id, refText(admin.model.ref), admin.site],
    ),
  );
}

/** A local copy: a workbook cannot be read from its start to its end, and the service that received it may share no disk. */
export async function fetchFile(
  state: Queryable,
  id: string,
  meanwhile?: () => Promise<void>,
): Promise<ScratchFile> {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const piece of (await new PostgresStorage(state).open(fileKey(id))) ?? gone()) {
      yield piece;
      await meanwhile?.();
    }
  }
  return ScratchFile.holding(pieces());
}

/** Forgets the last run, and notes the next one if there is one. */
export async function resetUpload(
  state: Queryable,
  id: string,
  settings: ImportSettings,
  jobId: string | null,
): Promise<Upload> {
  return found(
    await state.query<Upload>(
      `UPDATE teal.import SET settings = $2, job_id = $3, added = 0, changed = 0, unchanged = 0, used_at = now()
       WHERE id = $1 RETURNING ${COLUMNS}`,
      [id, JSON.stringify(settings), jobId],
    ),
  );
}

export async function keepQuestions(
  state: Queryable,
  jobId: string,
  questions: readonly Question[],
): Promise<void> {
  await state.query('UPDATE teal.import SET questions = $2 WHERE job_id = $1', [
    jobId,
    JSON.stringify(questions),
  ]);
}

export async function removeUpload(state: Queryable, id: string): Promise<void> {
  await new PostgresStorage(state).remove(fileKey(id));
  await state.query('DELETE FROM teal.import WHERE id = $1', [id]);
}

export async function dropExpiredImports(state: Queryable): Promise<void> {
  for (const { id } of await state.query<{ id: string }>(`SELECT id FROM teal.import WHERE NOT ${IN_USE}`))
    await removeUpload(state, id);
  await state.query(
    `DELETE FROM teal.import_row WHERE NOT EXISTS (SELECT FROM teal.import WHERE import.job_id = import_row.job_id)
       AND NOT EXISTS (SELECT FROM teal.job WHERE job.id = import_row.job_id AND finished_at IS NULL)`,
  );
}
