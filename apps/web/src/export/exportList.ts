import type { ExportQuery } from '@teal/contracts';
import { ApiError } from '../api/ApiError';
import { modelPath, withQuery } from '../api/paths';
import { request, send } from '../api/request';
import { saveFile } from '../api/saveFile';
import { followJob } from '../jobs/followedJobs';
import { withColumns, withoutPaging } from '../list/listParams';
import type { List } from '../list/useList';
import { zoneName } from '../values/localTime';

/** How long the browser is given to take a file over, before its memory is let go. */
const HANDOVER_MS = 60_000;

export type ExportChoice = Required<Pick<ExportQuery, 'format' | 'values'>>;

function queryOf(list: List, { format, values }: ExportChoice): URLSearchParams {
  const params = new URLSearchParams(
    withColumns(withoutPaging(list.query), values === 'shown' ? list.columns : []),
  );
  for (const [name, value] of Object.entries({ format, values, tz: zoneName() })) params.set(name, value);
  return params;
}

async function download(path: string, format: string): Promise<void> {
  const response = await send(path);
  const name = /filename\*=UTF-8''([^;]+)/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  const href = URL.createObjectURL(await response.blob());
  saveFile(href, name === undefined ? `export.${format}` : decodeURIComponent(name));
  setTimeout(() => URL.revokeObjectURL(href), HANDOVER_MS);
}

/** Saves a small list at once, and has a job write any other. */
export async function exportList(
  key: string,
  list: List,
  choice: ExportChoice,
  small: boolean,
): Promise<void> {
  const query = queryOf(list, choice);
  try {
    if (small) return await download(withQuery(`${modelPath(key)}/export`, query), choice.format);
  } catch (error) {
    if (!(error instanceof ApiError && error.tooLarge)) throw error;
  }
  followJob((await request<'startExport'>('POST', withQuery(`${modelPath(key)}/exports`, query))).job);
}
