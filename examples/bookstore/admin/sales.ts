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
  sum,
} from 'teal-admin';
import { Customer } from '../entities/customer.js';
import { Order } from '../entities/order.js';
import { OrderLine } from '../entities/order-line.js';

const orders = defineAdmin(Order, {
  app: 'sales',
  listDisplay: [
    'reference',
    'customer',
    'customer.email',
    'status',
    'copies',
    display('goods', { type: 'decimal' }),
    'shipping',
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
});

const lines = defineAdmin(OrderLine, {
  app: 'sales',
  listDisplay: ['id', 'order', 'book', 'quantity', 'unitPrice'],
  listCount: 'estimated',
  dateHierarchy: 'order.placedAt',
});

export const sales: AdminDefinition[] = [orders, lines, customers];
