import { type Action, action } from 'teal-admin';
import { Note } from '../entities/note.js';
import type { Order } from '../entities/order.js';

/** One person asks and another approves. The order's `refundedPercent` is read-only, so nothing else sets it. */
export const refund: Action<Order> = action('refund', {
  requiresApproval: true,
  params: { percent: { type: 'integer', required: true, initial: 100, label: 'Percent to pay back' } },
  validate: ({ params: { percent } }) => (percent < 1 || percent > 100) && { percent: 'Give 1 to 100.' },
  async run({ rows, params, user, transaction, skip }) {
    for (const order of rows) {
      if (order.status === 'pending') skip(order, 'It has not been paid.');
      else if (order.refundedPercent + params.percent > 100)
        skip(order, `${order.refundedPercent}% of it has been paid back already.`);
      else {
        order.refundedPercent += params.percent;
        await transaction.add(Note, {
          subjectType: 'order',
          subjectId: String(order.id),
          text: `Refunded ${params.percent}%.`,
          writtenBy: user.username,
        });
      }
    }
  },
});
