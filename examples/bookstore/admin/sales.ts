import {
  type AdminDefinition,
  computed,
  count,
  defineAdmin,
  display,
  exists,
  field,
  max,
  sql,
  stacked,
  sum,
  tabular,
} from 'teal-admin';
import { Customer } from '../entities/customer.js';
import { Dedication } from '../entities/dedication.js';
import { Delivery } from '../entities/delivery.js';
import { Note } from '../entities/note.js';
import { OrderLine } from '../entities/order-line.js';
import { Order } from '../entities/order.js';
import { Review } from '../entities/review.js';
import { orderForm } from './order-form.js';
import { refund } from './refund.js';

const orders = defineAdmin(Order, {
  ...orderForm,
  app: 'sales',
  listDisplay: [
    'reference',
    'customer',
    'customer.email',
    'status',
    'copies',
    display('goods', { type: 'decimal' }),
    'shipping',
    display('refundedPercent', { description: 'Refunded, %' }),
    'placedAt',
  ],
  listDisplayLinks: ['reference', 'placedAt'],
  pageAnnotations: {
    copies: sum('lines.quantity'),
    goods: sql`(SELECT sum(quantity * "unitPrice") FROM order_line WHERE "orderId" = ${field('id')})`,
  },
  searchFields: ['^reference', 'customer.name', 'customer.email'],
  listPerPage: 50,
  paginator: { orphans: 5 },
  actions: [refund],
  readonlyFields: ['refundedPercent'],
  hasDeletePermission: ({ row }) => row?.status !== 'shipped',
});

/** Stands for anything costly, such as a call to another service: two columns share one answer. */
const mailbox = computed(({ email }: Customer) =>
  Promise.resolve({ domain: email.split('@')[1], tagged: email.includes('+') }),
);

const customers = defineAdmin(Customer, {
  app: 'sales',
  listDisplay: [
    'name',
    'email',
    display(async (customer) => (await mailbox(customer)).domain, { description: 'Mail host' }),
    display(async (customer) => (await mailbox(customer)).tagged, {
      description: 'Tagged address',
      boolean: true,
    }),
    'city',
    display('orderCount', { description: 'Orders' }),
    'waiting',
    'lastOrder',
  ],
  pageAnnotations: {
    orderCount: count('orders'),
    waiting: exists('orders', { status__in: ['pending', 'paid'] }),
    lastOrder: max('orders.placedAt'),
  },
  filterVertical: ['wishlist'],
  formfieldForManyToMany: () => ({ status__exact: 'published' }),
  formfieldOverrides: { fields: { email: { widget: 'email' } } },
  inlines: [
    tabular(Order, {
      name: 'openOrders',
      verboseNamePlural: 'Open orders',
      fields: ['reference', 'status', 'placedAt'],
      getQueryset: () => ({ status__in: ['pending', 'paid'] }),
      showChangeLink: true,
      hasAddPermission: () => false,
      hasDeletePermission: ({ row }) => row?.status !== 'paid',
    }),
    stacked(Review, {
      fields: [['book', 'rating'], 'headline'],
      perPage: 3,
      classes: ['collapse'],
      hasViewPermission: ({ user }) => user.superuser,
    }),
  ],
});

const lines = defineAdmin(OrderLine, {
  app: 'sales',
  listDisplay: ['id', 'order', 'book', 'quantity', 'unitPrice'],
  listCount: 'estimated',
  dateHierarchy: 'order.placedAt',
  readonlyFields: ['title'],
  async saveModel({ row, changed, transaction, save }) {
    if (changed.includes('book')) {
      const [book] = await transaction.query<{ title: string }>(
        sql`SELECT title FROM book WHERE id = ${row.book.id}`,
      );
      row.title = book?.title ?? '';
    }
    await save();
  },
  responseDelete: ({ row, urls }) => urls.change(Order, row.order.id),
});

const notes = defineAdmin(Note, {
  app: 'sales',
  rowLabel: ['text'],
  readonlyFields: ['writtenBy'],
  formfieldOverrides: { fields: { text: { rows: 2 }, attachment: { widget: 'file' } } },
  saveModel({ row, before, user, save }) {
    if (!before) row.writtenBy = user.username;
    return save();
  },
});

export const sales: AdminDefinition[] = [
  orders,
  lines,
  customers,
  notes,
  defineAdmin(Dedication, { app: 'sales', rowLabel: ['recipient'] }),
  defineAdmin(Delivery, { app: 'sales', rowLabel: ['address.street'] }),
];
