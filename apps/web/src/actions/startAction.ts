import type { BodyOf } from '@teal/contracts';
import { request } from '../api/request';
import { followJob } from '../jobs/followedJobs';
import { actionPath } from './useActions';

export async function startAction(
  key: string,
  name: string,
  body: BodyOf<'startAction'>,
  idempotencyKey: string,
): Promise<void> {
  const { job } = await request<'startAction'>('POST', actionPath(key, name), { body, idempotencyKey });
  followJob(job);
}
