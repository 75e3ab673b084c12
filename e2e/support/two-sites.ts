import { writeProject } from './project.js';

export const SHOP_SQL = `
  CREATE TABLE customer (id serial PRIMARY KEY, name text NOT NULL, iban text, photo text);
  CREATE TABLE sale (id serial PRIMARY KEY, customer_id int REFERENCES customer ON DELETE CASCADE, name text NOT NULL,
    status text NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'paid')), mark text, cost int CHECK (cost > 0));
  CREATE TABLE refund (id serial PRIMARY KEY, name text NOT NULL, margin int,
    customer_id int REFERENCES customer ON DELETE CASCADE);
  CREATE TABLE canned (name text PRIMARY KEY, refund_id int REFERENCES refund);
  CREATE UNIQUE INDEX sale_name ON sale (lower(name));
  CREATE INDEX sale_dear ON sale (status) WHERE cost > 100;
  COMMENT ON TABLE sale IS 'What was sold.';
  COMMENT ON COLUMN sale.mark IS 'Left by an action.';
  INSERT INTO customer (name, iban) VALUES ('Ann', 'DE02-MARKER'), ('Bob', NULL), ('Cy', NULL);
  INSERT INTO sale (customer_id, name, status) SELECT 1, 'Sale ' || n, CASE WHEN n <= 40 THEN 'open' ELSE 'paid' END FROM generate_series(1, 50) n;
  INSERT INTO refund (name, margin, customer_id) VALUES ('Small', 7771, 2), ('Large', 7772, 2);`;

/** The office is the default site. Each site lets in those who have its name in their attribute `sites`. */
const CONFIG = `
  import { action, defineAdmin, defineConfig, defineSite, tabular } from 'teal-admin';
  const admits = ({ user, site }) => user.superuser || [user.attributes.sites].flat().includes(site);
  const stamp = (name, options) => action(name, {
    batchSize: 2, ...options,
    run({ rows, site, urls, message }) {
      for (const row of rows) row.mark = site;
      message(urls.index());
    },
  });

  const support = defineSite({
    path: '/help-desk',
    siteHeader: 'Help <desk> & "co"', siteTitle: 'Help desk admin', indexTitle: 'Open cases', siteUrl: 'https://shop.example',
    logo: 'logo.svg', enableNavSidebar: false,
    signInForm: { title: 'Sign in to help', notice: 'For staff only.', usernameLabel: 'Staff number' },
    hasPermission: admits,
    eachContext: ({ user }) => ({ greeting: 'Hello, ' + user.username }),
    getAppList: ({ apps }) => [
      { name: 'cases', label: 'Cases', models: apps.flatMap((app) => app.models).filter(({ key }) => key !== 'public.canned').reverse() },
      { name: 'made-up', label: 'Made up', models: [{ key: 'public.refund', label: 'Refunds' }] },
    ],
    defaults: { listPerPage: 5 },
    disabledActions: ['delete'],
  });
  support.register('sale', {
    app: 'desk', name: 'case', verboseName: 'Case', listDisplay: ['name', 'status'],
    getQueryset: () => ({ status__exact: 'open' }),
    permissions: { soothe: 'Soothe' },
    actions: [stamp('stamp'), stamp('waive', { requiresApproval: true })],
    formfieldOverrides: { fields: { mark: { help: 'Leave it alone.' } } },
    responseAdd: ({ urls, row }) => urls.on('admin').history('sale', row.id),
    responseChange: ({ urls }) => urls.list('sale', { name__in: ['Sale 1', 'a,b'], o: ['-name'] }),
  });
  support.register('customer', { inlines: [tabular('refund')], formfieldOverrides: { fields: { photo: { widget: 'file' } } } });
  support.register('canned', { responseAdd: ({ urls, row }) => urls.change('canned', row.name) });
  support.register('item', { source: 'store', actions: [stamp('stamp')] });

  export default defineConfig({
    siteHeader: 'Office', hasPermission: admits, autoRegister: false,
    sources: { store: process.env.STORE_URL },
    models: [
      defineAdmin('customer', { secretFields: ['iban'], formfieldOverrides: { fields: { photo: { widget: 'file' } } } }),
      defineAdmin('sale', { actions: [stamp('stamp')] }),
      defineAdmin('refund', { app: 'money', hasDeletePermission: ({ user }) => user.username !== 'hooked' }),
    ],
    sites: { support },
  });`;

export const STORE_SQL = `CREATE TABLE item (id serial PRIMARY KEY, name text, mark text); INSERT INTO item (name) VALUES ('Lamp');`;

/** A project with the sites `admin` and `support`, on `SHOP_SQL`, and with `STORE_SQL` at `STORE_URL`. */
export function twoSites(): string {
  const logo = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><circle cx="12" cy="12" r="12" fill="#c2410c"/></svg>`;
  return writeProject(
    { 'admin.config.mjs': CONFIG, 'logo.svg': logo, 'new.csv': 'id,mark\n1,by command\n50,by command\n' },
    { 'teal-admin': '..' },
  );
}
