import type { Session } from '@teal/platform';

const AT_ONCE = 2000;

/** The rows of a query on the vouchers, however many. One at a time in a session. */
export async function* voucherCursor<Row>(
  session: Session,
  query: string,
  values: readonly unknown[],
): AsyncGenerator<Row, undefined> {
  await session.query(`DECLARE teal_vouchers NO SCROLL CURSOR FOR ${query}`, values);
  for (let more = true; more;) {
    const rows = await session.query<Row>(`FETCH ${AT_ONCE} FROM teal_vouchers`);
    yield* rows;
    more = rows.length === AT_ONCE;
  }
  await session.query('CLOSE teal_vouchers');
}
