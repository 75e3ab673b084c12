import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Transaction } from '@teal/admin';

/**
 * Lends a transaction to code that may not wait for its own calls, as with `forEach(async …)`, or `Promise.all` once
 * one has failed. A call that outlived the loan would write after a rollback, or in someone else's transaction.
 */
export async function lendTransaction(
  transaction: Transaction,
  borrow: (lent: Transaction) => unknown,
): Promise<void> {
  let last: Promise<unknown> | undefined;
  let open = true;
  let returned = false;
  let unheard: { error: unknown } | undefined;
  const checkOpen = (): void => {
    if (!open)
      throw new Error(
        "The batch is over, and its transaction with it; await each of the transaction's calls.",
      );
  };
  const track = async <T>(call: () => Promise<T>): Promise<T> => {
    checkOpen();
    // One at a time: each call is several statements, and the connection takes one.
    const result = (last ?? Promise.resolve()).then(call);
    last = result.catch(() => undefined);
    return result.catch((error: unknown) => {
      if (!returned) throw error;
      // Nobody may be there to catch it, which would end the process. It fails the batch instead.
      unheard ??= { error };
      return new Promise<never>(() => undefined);
    });
  };
  try {
    await borrow({
      add: (...given) => track(() => transaction.add(...given)),
      change: (...given) => track(() => transaction.change(...given)),
      delete: (...given) => track(() => transaction.delete(...given)),
      log: (...given) => track(() => transaction.log(...given)),
      logEntries: (filter) => track(() => transaction.logEntries(filter)),
      query: (statement) => track(() => transaction.query(statement)),
      manager: () => (checkOpen(), transaction.manager()),
    });
  } finally {
    returned = true;
    for (let awaited; awaited !== last; await nextTurn()) await (awaited = last);
    open = false;
  }
  if (unheard) throw unheard.error;
}
