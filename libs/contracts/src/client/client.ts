import type { Job } from '../job-types.js';
import { routes } from '../routes.js';
import type { Row, RouteName } from '../types.js';
import type { CallArguments, CallInput, CallOutput } from './calls.js';
import { type AnyInput, type ClientOptions, send } from './send.js';

/** One method for each route, named by its `operationId` in the OpenAPI document. */
export type RouteMethods = {
  readonly [Name in RouteName]: (...input: CallArguments<Name>) => Promise<CallOutput<Name>>;
};

export interface Client extends RouteMethods {
  /**
   * Every row of a list, fetched a page at a time.
   * @example `for await (const row of teal.eachRow({ key: 'shop.order', query: { status__exact: 'paid' } })) …`
   */
  eachRow(input: CallInput<'listRows'>): AsyncGenerator<Row>;
  /**
   * Waits for a job to end, also through a pause or an approval. Look at its `state` and `failed`.
   * @example `const { state, failed } = await teal.waitForJob({ id: job, signal: AbortSignal.timeout(60_000) })`
   */
  waitForJob(input: CallInput<'getJob'>): Promise<Job>;
}

const ENDED: readonly Job['state'][] = ['done', 'failed', 'cancelled', 'rejected'];

/**
 * A client for the portal's HTTP API. A refused call throws an `ApiError`.
 * @example `const teal = createClient({ url: 'https://example.com/admin', token: process.env.TEAL_TOKEN })`
 */
export function createClient(options: ClientOptions): Client {
  const methods = Object.fromEntries(
    Object.entries(routes).map(([name, route]) => [
      name,
      (input: AnyInput = {}) => send(options, route, input),
    ]),
  ) as unknown as RouteMethods;
  return {
    ...methods,
    async *eachRow(input) {
      let query = input.query;
      for (;;) {
        const { rows, next } = await methods.listRows({ ...input, query });
        yield* rows;
        if (next === null) return;
        query = { ...query, page: undefined, cursor: next };
      }
    },
    async waitForJob(input) {
      for (let pauseMs = 25; ; pauseMs = Math.min(2 * pauseMs, 1000)) {
        const job = await methods.getJob(input);
        if (ENDED.includes(job.state)) return job;
        await new Promise((resolve) => setTimeout(resolve, pauseMs));
      }
    },
  };
}
