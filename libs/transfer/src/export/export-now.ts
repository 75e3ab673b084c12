import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { formatNumber, t } from '@teal/i18n';
import { type Database, TealError } from '@teal/platform';
import { ScratchFile } from '@teal/sheets';
import type { ListExport } from './list-export.js';

const MOST_ROWS = 50_000;

/**
 * An export that a request waits for. It goes through a temporary file, so that a slow client holds no connection and
 * a refusal comes before the first byte.
 */
export async function exportNow(data: Database, list: ListExport, signal: AbortSignal): Promise<Readable> {
  if ((await list.count(data, { signal }, MOST_ROWS + 1)) > MOST_ROWS) {
    const message = t`The list has more than ${formatNumber(MOST_ROWS)} rows, so a job must export it: send a POST to …/exports.`;
    throw new TealError('conflict', message, { tooLarge: true });
  }
  const file = await list.write(data, { signal }, (content) => ScratchFile.holding(content));
  return createReadStream(file.path, { signal })
    .on('error', () => undefined)
    .once('close', () => void file.remove());
}
