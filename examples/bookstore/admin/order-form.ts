import {
  type AdminOptions,
  display,
  field,
  type Inline,
  sql,
  stacked,
  tabular,
  ValidationError,
} from 'teal-admin';
import { Dedication } from '../entities/dedication.js';
import { Delivery } from '../entities/delivery.js';
import { Note } from '../entities/note.js';
import { OrderLine } from '../entities/order-line.js';
import { Order } from '../entities/order.js';

const lines: Inline<Order> = tabular(OrderLine, {
  fields: ['book', 'quantity', 'unitPrice'],
  rawIdFields: ['book'],
  orderField: 'position',
  extra: ({ parent }) => (parent ? 0 : 1),
  minNum: 1,
  maxNum: 50,
  formfieldOverrides: { fields: { unitPrice: { required: false, placeholder: 'List price' } } },
  formfieldForForeignKey: () => ({ $not: { status__exact: 'withdrawn' } }),
  validateSet: async ({ all }) =>
    (await all()).reduce((copies, line) => copies + line.quantity, 0) > 500 &&
    'More than 500 copies need a trade account.',
  inlines: [tabular(Dedication, { fields: ['recipient', 'message'], maxNum: 5 })],
});

/** For any model: `type` is what its notes are filed under. */
function notes(type: string): Inline<unknown> {
  return stacked(Note, {
    generic: { typeField: 'subjectType', idField: 'subjectId', type },
    verboseName: 'Staff note',
    classes: ['collapse'],
    fields: ['text', 'attachment', ['writtenBy', 'createdAt']],
    ordering: ['-createdAt'],
    copy: false,
    hasChangePermission: ({ row, user }) => !row || user.superuser || row.writtenBy === user.username,
  });
}

const total = sql`(SELECT coalesce(sum(quantity * "unitPrice"), 0) FROM order_line WHERE "orderId" = ${field('id')})
  + round(${field('shipping')} / 100.0, 2)`;

export const orderForm: AdminOptions<Order, never, 'notify'> = {
  fields: [
    ['reference', 'customer'],
    'status',
    ['placedAt', 'shipping', display(total, { name: 'total', type: 'decimal' })],
    'note',
    'notify',
  ],
  autocompleteFields: ['customer'],
  radioFields: { status: 'horizontal' },
  extraFields: { notify: { type: 'boolean', label: 'Note that the customer was told', initial: false } },
  formfieldOverrides: { fields: { note: { label: "Customer's wishes", rows: 2 } } },
  formfieldForChoiceField: ({ row, choices }) =>
    row ? choices : choices.filter((status) => status !== 'cancelled'),
  getChangeformInitialData: () => ({ shipping: 3.95 }),
  inlines: [
    lines,
    stacked(Delivery, { exclude: ['id'], hasAddPermission: ({ parent }) => parent?.status !== 'cancelled' }),
    notes('order'),
  ],
  saveAs: true,

  // A line with no price takes its book's.
  async saveFormset({ inline, added, transaction, save }) {
    for (const line of inline === 'lines' ? (added as Partial<OrderLine>[]) : []) {
      if (line.unitPrice !== undefined) continue;
      const [book] = await transaction.query<{ price: string | null }>(
        sql`SELECT price FROM book WHERE id = ${line.book?.id ?? null}`,
      );
      if (!book?.price)
        throw new ValidationError('One of these books has no list price yet, so enter a unit price.');
      line.unitPrice = book.price;
    }
    await save();
  },

  async saveRelated({ row, extra, user, transaction, message, save }) {
    await save();
    if (!extra.notify) return;
    const text = `Told the customer that the order is ${row.status}.`;
    await transaction.add(Note, {
      subjectType: 'order',
      subjectId: String(row.id),
      text,
      writtenBy: user.username,
    });
    message('A staff note records that the customer was told.');
  },

  getDeletedObjects: ({ rows }) => ({
    notes: rows.some(({ status }) => status === 'paid') ? ['Deleting a paid order does not refund it.'] : [],
  }),

  // No foreign key takes an order's notes with it.
  async deleteModel({ row, transaction, remove }) {
    const own = sql`SELECT id FROM note WHERE "subjectType" = 'order' AND "subjectId" = ${row.id}`;
    for (const { id } of await transaction.query<{ id: number }>(own)) await transaction.delete(Note, id);
    await remove();
  },
};
