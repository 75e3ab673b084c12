// Compiled by `npm run typecheck`: each line under a directive must be refused, and all the others accepted.
import { adminUrls, defineAdmin, defineConfig, defineSite } from 'teal-admin';

declare class Customer {
  id: number;
  name: string;
}

declare class Order {
  id: number;
  status: string;
  customer: Customer;
}

const office = defineSite()
  .register(Order, { listDisplay: ['status'] })
  .register(defineAdmin(Customer));
const support = defineSite({ getAppList: ({ apps }) => [...apps].reverse() });
support.register(Order, { ...office.getModelAdmin(Order).options, actions: null });
const urls = adminUrls(defineConfig({ sites: { admin: office, support, plain: { path: '/p' } } }));

urls.list(Order, { 'customer.name__contains': 'a', status__in: ['paid'], o: ['-customer.name'], page: 2 });
urls.list('sales.order', { anything__exact: 1, q: 'words', o: ['any'] });
urls.add(Order, { customer: 7 });
defineAdmin(Order, { responseAdd: ({ urls: own, row }) => own.change(Customer, row.customer.id) });

// @ts-expect-error -- no such field
support.register(Customer, { listDisplay: ['status'] });
// @ts-expect-error -- it holds for the whole portal
defineSite({ dataSource: {} });
// @ts-expect-error -- no such field
urls.list(Order, { state__exact: 'paid' });
// @ts-expect-error -- a filter names its lookup
urls.list(Order, { status: 'paid' });
// @ts-expect-error -- no such sort
urls.list(Order, { o: ['-customer.age'] });
// @ts-expect-error -- no such field
urls.add(Order, { buyer: 7 });
// @ts-expect-error -- a row's page needs its key
urls.change(Order);
