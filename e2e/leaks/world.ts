import { TestDatabase } from '@teal/testing';
import type { Client } from '../support/client.js';
import { JobClient } from '../support/jobs.js';
import { ADMIN, Portal } from '../support/portal.js';

/** Starts every text that the restricted person must never get. */
export const MARKER = 'LEAK';

/** The two worlds differ in all that is kept from the restricted person, and in nothing else. */
export type Variant = 'alpha' | 'zulu';

/** Purchases by what the restricted person has of them. */
export const OWN = 1;
/** In sight, with more fields hidden than in their own. */
export const SHARED = 3;
export const FOREIGN = 5;
/** Changed, and then deleted, by the superuser. */
export const [GONE_OWN, GONE_FOREIGN] = [7, 8];
/** Moved out of their region by the superuser. */
export const MOVED = 9;
/** For them to delete. */
export const SPARE = [10, 11];

function tables(variant: Variant): string {
  const pick = (alpha: string | number, zulu: string | number) => (variant === 'alpha' ? alpha : zulu);
  // In one world hidden texts rise with the id, and in the other they fall.
  const hidden = (name: string) => `'${MARKER}-${variant}-${name}-' || ${pick('100 + id', '900 - id')}`;
  return `
    CREATE TABLE customer (id int PRIMARY KEY, code text, name text, region text, since date);
    INSERT INTO customer SELECT id, CASE WHEN id < 3 THEN 'C' || id ELSE ${hidden('code')} END, ${hidden('name')},
      CASE WHEN id < 3 THEN 'EU' ELSE 'US' END, date '${pick(1991, 1997)}-01-01' + ${pick('id', '-id')} FROM generate_series(1, ${pick(3, 5)}) id;
    CREATE TABLE courier (id int PRIMARY KEY, name text);
    INSERT INTO courier VALUES (1, 'Bike'), (2, 'Van');
    CREATE TABLE supplier (id int PRIMARY KEY, name text);
    INSERT INTO supplier VALUES (1, 'Mill'), (2, 'Farm');

    CREATE TABLE purchase (id serial PRIMARY KEY, reference text NOT NULL, region text, status text, total int, card text, door text,
      note text, code text, placed date, receipt text, customer_id int REFERENCES customer,
      courier_id int REFERENCES courier ON DELETE SET NULL, supplier_id int REFERENCES supplier ON DELETE SET NULL);
    INSERT INTO purchase (id, reference, region, status, total, card, door, note, code, placed, customer_id, courier_id, supplier_id)
    SELECT id, CASE WHEN own OR shared THEN 'P' || id ELSE ${hidden('reference')} END,
      CASE WHEN own THEN 'EU' ELSE 'US' END, CASE WHEN shared THEN 'public' WHEN own THEN 'open' ELSE '${pick('open', 'held')}' END,
      CASE WHEN own OR shared THEN 10 * id ELSE ${pick(7, 70000)} END,
      CASE WHEN id <> ${pick(2, 4)} THEN ${hidden('card')} END, '${pick(4711, 1234)}',
      CASE WHEN own THEN 'Note ' || id WHEN id <> ${pick(0, 4)} THEN ${hidden('note')} END, CASE WHEN own THEN 'own' ELSE '${pick('guess', 'other')}' END,
      CASE WHEN own THEN date '2024-05-01' + id ELSE date '${pick(2019, 2031)}-01-01' + id END,
      CASE WHEN id IN (2, 4) THEN 3 WHEN own OR shared THEN 1 ELSE ${pick(1, 2)} END,
      CASE WHEN own THEN 1 ELSE ${pick(2, 'NULL')} END, ${pick(1, 2)}
    FROM (SELECT id, id IN (1, 2, 7, 9, 10, 11) AS own, id IN (3, 4) AS shared FROM generate_series(1, ${pick(12, 15)}) id) ids;
    ALTER SEQUENCE purchase_id_seq RESTART 100;

    CREATE TABLE line (id serial PRIMARY KEY, purchase_id int NOT NULL REFERENCES purchase ON DELETE CASCADE, item text, internal boolean NOT NULL DEFAULT false,
      cost int, place int);
    INSERT INTO line SELECT id, purchase, CASE WHEN internal THEN ${hidden('item')} ELSE 'Item ' || id END, internal, ${pick('id', '50 - id')}, ${pick('id', '50 - id')}
    FROM (VALUES (1, 1, false), (2, 1, false), (3, 1, true), (4, 3, false), (5, 5, true), (6, ${pick(1, 3)}, true), (7, 7, false), (8, 10, false)) given(id, purchase, internal);
    ALTER SEQUENCE line_id_seq RESTART 100;
    CREATE TABLE remark (id int PRIMARY KEY, purchase_id int REFERENCES purchase ON DELETE SET NULL, title text, region text);
    INSERT INTO remark SELECT id, CASE id WHEN 1 THEN 1 ELSE ${pick(2, 1)} END, CASE id WHEN 1 THEN 'Late' ELSE ${hidden('remark')} END,
      CASE id WHEN 1 THEN 'EU' END FROM generate_series(1, 2) id;

    CREATE TABLE tag (id int PRIMARY KEY, name text, private boolean);
    INSERT INTO tag SELECT id, CASE WHEN id < 3 THEN 'Tag ' || id ELSE ${hidden('tag')} END, id >= 3 FROM generate_series(1, 4) id;
    CREATE TABLE purchase_tag (purchase_id int REFERENCES purchase ON DELETE CASCADE, tag_id int REFERENCES tag ON DELETE CASCADE, PRIMARY KEY (purchase_id, tag_id));
    INSERT INTO purchase_tag VALUES (1, 1), (1, 3), (${pick(1, 2)}, 4), (3, ${pick(1, 2)}), (5, ${pick(1, 2)});

    CREATE TABLE reading (day int, figure text);
    INSERT INTO reading SELECT 1 + id / 10, ${hidden('reading')} FROM generate_series(1, 3) id;
    ALTER TABLE reading ADD site text;
    UPDATE reading SET site = 'Site ' || ${pick('right(figure, 1)::int', '10 - right(figure, 1)::int')};`;
}

/** Every way in which a configuration can read a field. */
const CONFIG = `
  import { action, count, defineAdmin, defineConfig, display, endpoint, field, filters, max, sql, sum, tabular } from 'teal-admin';
  const passOn = { input: { call: {}, args: {} }, handle: ({ input, data }) => data[input.call](...JSON.parse(input.args)) };
  const endpoints = { read: endpoint.get(passOn), write: endpoint.post(passOn) };
  const extraContext = async ({ row, data }) => ({ row, list: await data.list('purchase') });
  export default defineConfig({ endpoints, extraContext, models: [
    defineAdmin('customer', { rowLabel: ['code', 'name'], ordering: ['name'], searchFields: ['code', 'name'], dateHierarchy: 'since',
      listDisplay: ['code', 'name', 'purchases', 'lastNote'], pageAnnotations: { purchases: count('purchases'), lastNote: max('purchases.note') } }),
    defineAdmin('supplier', { listDisplay: ['name', 'bought'], pageAnnotations: { bought: count('purchases') } }),
    defineAdmin('courier', { listDisplay: ['name', 'carried'], pageAnnotations: { carried: count('purchases') } }),
    defineAdmin('line', { rowLabel: ['item'] }),
    defineAdmin('purchase', {
      endpoints,
      rowLabel: ['reference'],
      ordering: ['card', 'note'],
      listDisplay: ['reference', 'status', 'total', 'card', 'note', 'code', 'customer_id', 'customer.name', 'courier_id', 'courier.name', 'supplier.name',
        'lineCount', 'costs', 'costly', 'tagCount', 'shout',
        display((row) => row.card?.slice(0, 12), { name: 'cardStart' }),
        display((row, { annotations }) => JSON.stringify([row, annotations]), { name: 'whole' }),
        display(sql\`upper(\${field('note')})\`, { name: 'upperNote' }),
        display(sql\`(SELECT "card" FROM purchase own WHERE own.id = \${field('id')})\`, { name: 'rawCard' }),
        display('region', { ordering: sql\`\${field('card')}\` })],
      listSelectRelated: ['customer', 'supplier', 'courier', 'lines', 'tags'],
      pageAnnotations: { lineCount: count('lines'), costs: sum('lines.cost'), costly: count('lines', { cost__gt: 20 }), tagCount: count('tags'), shout: sql\`lower(\${field('note')})\` },
      listFilter: ['status', filters.allValues('note'), filters.allValues('card'), filters.relatedOnly('courier_id'), 'supplier_id', 'tags', 'placed', filters.empty('code'),
        filters.custom('kind', { choices: [{ value: 'card', label: 'Card', where: { card__contains: 'alpha' } }, { value: 'note', label: 'Note', where: { $not: { note__contains: 'alpha' } } },
          { value: 'raw', label: 'Raw', where: { $sql: sql\`door = '4711'\` } }] })],
      searchFields: ['reference', 'card', 'note', 'customer.name', 'lines.item', 'tags.name', 'supplier.name', 'courier.name'],
      getSearchResults: ({ term, found }) => ({ $or: [found, { door__exact: term }, { code__exact: term }, { 'customer.code__contains': term }] }),
      dateHierarchy: 'placed',
      listEditable: ['status', 'total', 'card', 'note', 'code'],
      readonlyFields: ['lineCount', 'costs'],
      formfieldOverrides: { fields: { receipt: { widget: 'file' } } },
      inlines: [tabular('line', { orderField: 'place' }), tabular('remark')],
      saveAs: true,
      viewOnSite: ({ row }) => '/shop/' + row.card + '/' + row.note,
      actions: [
        action.update('hold', { status: 'held' }),
        action.update('emigrate', { region: 'US' }),
        action.update('unlock', { door: '4711' }),
        action.update('recode', () => ({ code: 'guess' })),
        action.update('discount', () => ({ total: 0 })),
        action.update('settle', { reference: 'Settled' }, { requiresApproval: true }),
        action.update('recard', ({ params }) => ({ card: params.card }), { requiresApproval: true, params: { card: {} } }),
        action('rewrite', { run: ({ rows }) => rows.forEach((row) => (row.door = '4711')) }),
        action('refuse', { run: ({ rows, skip }) => rows.forEach((row) => skip(row, 'Not today.')) }),
        action('print', { permissions: ['view'], file: { name: 'cards.txt' }, run: ({ rows, write }) => write(JSON.stringify(rows)) }),
      ],
    }),
  ] });`;

const ALL = ['view', 'add', 'change', 'delete'];
const ALWAYS_HIDDEN = ['card', 'door', 'supplier_id'];

const GRANTS = [
  {
    model: 'purchase',
    rights: [...ALL, 'approve:settle', 'approve:recard'],
    rows: 'region = $user.region',
    hidden: ALWAYS_HIDDEN,
    readOnly: ['total'],
  },
  {
    ...{ model: 'purchase', rights: ['change'], rows: 'status = "public"', readOnly: ['total'] },
    hidden: [...ALWAYS_HIDDEN, 'note', 'code', 'placed', 'receipt', 'courier_id', 'tags'],
  },
  { model: 'customer', rights: ['change'], rows: 'region = $user.region', hidden: ['name', 'since'] },
  { model: 'line', rights: ALL, rows: 'internal = false', hidden: ['cost', 'place'] },
  { model: 'remark', rights: ['view'], rows: 'region = $user.region' },
  { model: 'tag', rights: ['view'], rows: 'private = false' },
  { model: 'reading', rights: ['view'], hidden: ['figure'] },
  { model: 'courier', rights: ['view', 'delete'] },
  { model: 'supplier', rights: ['view', 'delete'] },
];

/** All that the restricted person may not write, and is still there after their own deletions. */
const PROTECTED = `SELECT json_build_array(
  (SELECT json_agg(p ORDER BY id) FROM purchase p WHERE id IN (5, 6, 9, 12)),
  (SELECT json_agg(json_build_array(total, card, door, supplier_id, region) ORDER BY id) FROM purchase WHERE id < 5),
  (SELECT json_agg(json_build_array(note, code, placed, receipt, courier_id) ORDER BY id) FROM purchase WHERE id IN (3, 4)),
  (SELECT json_agg(id ORDER BY id) FROM purchase WHERE id >= 100 AND (region IS DISTINCT FROM 'EU' OR num_nonnulls(total, card, door, supplier_id) > 0)),
  (SELECT json_agg(id ORDER BY id) FROM purchase WHERE id = ${GONE_FOREIGN} OR customer_id >= 3),
  (SELECT json_agg(c ORDER BY id) FROM customer c WHERE id >= 3),
  (SELECT json_agg(json_build_array(name, since, region) ORDER BY id) FROM customer),
  (SELECT json_agg(l ORDER BY id) FROM line l WHERE internal),
  (SELECT json_agg(json_build_array(cost, place) ORDER BY id) FROM line WHERE id < 5),
  (SELECT json_agg(id ORDER BY id) FROM line WHERE id >= 100 AND cost IS NOT NULL),
  (SELECT json_agg(r ORDER BY id) FROM remark r),
  (SELECT json_agg(t ORDER BY purchase_id, tag_id) FROM purchase_tag t WHERE tag_id >= 3 OR purchase_id IN (3, 4, 5)))::text`;

/** A portal with marked values, a superuser who has left a history among them, and a restricted person. */
export class World {
  private constructor(
    readonly variant: Variant,
    readonly db: TestDatabase,
    readonly portal: Portal,
    readonly superuser: Client,
    readonly restricted: Client,
    private readonly colleague: Client,
    /** The entries that the superuser left, newest first. */
    readonly history: readonly { id: string; table: string; row: string }[],
  ) {}

  static async start(variant: Variant): Promise<World> {
    const db = await TestDatabase.create(tables(variant));
    const portal = await Portal.start({ database: db.url, config: CONFIG });
    const root = await portal.admin();
    const { password } = ADMIN;
    await root.ok('POST', '/users', { username: 'ann', password, attributes: { region: 'EU' } });
    const { id: team } = await root.ok('POST', '/teams', { name: 'Support' });
    await root.ok('POST', `/teams/${team}/members`, { username: 'ann', admin: true });
    for (const grant of GRANTS)
      await root.ok('POST', '/grants', { ...grant, team, model: `public.${grant.model}` });
    await leaveHistory(root, variant);
    await root.ok('POST', '/users', { username: 'bo', password, superuser: true });
    const [ann, bo] = [
      await portal.anonymous.signIn('ann', password),
      await portal.anonymous.signIn('bo', password),
    ];
    const history = await db.rows(
      `SELECT id, table_name AS table, row_id AS row FROM teal.audit_entry WHERE schema_name = 'public' ORDER BY id DESC`,
    );
    return new World(variant, db, portal, root, ann, bo, history as World['history']);
  }

  /** A second superuser's job, once it waits for approval. */
  async request(action: string, body: object): Promise<JobClient> {
    const job = await JobClient.start(this.colleague, 'public.purchase', action, body);
    await job.until(({ state }) => state === 'awaiting-approval');
    return job;
  }

  protectedData(): Promise<unknown> {
    return this.db.value(PROTECTED);
  }

  async stop(): Promise<void> {
    await this.portal.stop();
    await this.db.drop();
  }
}

async function leaveHistory(root: Client, variant: Variant): Promise<void> {
  const purchases = root.model('public.purchase');
  const change = (id: number, values: object, inlines?: object) =>
    root.ok('PATCH', `${purchases.path}/rows/${id}`, { values, inlines });
  const marked = (name: string) => `${MARKER}-${variant}-${name}`;
  const { body: file } = await purchases.upload(
    { field: 'receipt', name: `${marked('receipt')}.txt` },
    marked('file'),
  );

  await change(
    OWN,
    { card: marked('first'), total: 11, tags: { add: [2], remove: [3] } },
    { lines: [{ id: 3, values: { item: marked('line') } }] },
  );
  const { body: own } = await purchases.upload({ field: 'receipt', name: 'own.txt' }, 'Paid');
  await change(OWN, { tags: { add: [3] }, receipt: own.value });
  // Which hidden field an entry changed is hidden too.
  await change(OWN, variant === 'alpha' ? { card: marked('second') } : { supplier_id: 1 });
  await change(SHARED, {
    note: marked('shared'),
    receipt: file.value,
    reference: 'P3a',
    tags: { add: [variant === 'alpha' ? 2 : 1] },
  });
  await change(FOREIGN, { note: marked('foreign') });
  await change(MOVED, { region: 'US' });
  await change(MOVED, { note: marked('moved'), reference: marked('moved') });
  await root.ok('PATCH', `${root.model('public.customer').path}/rows/1`, {
    values: { name: marked('renamed'), code: 'C1a' },
  });
  for (const id of [GONE_OWN, GONE_FOREIGN]) {
    await change(id, { card: marked('gone'), total: 1 });
    await root.ok('DELETE', `${purchases.path}/rows/${id}`);
  }
  for (const query of [
    `card__exact=${marked('view')}`,
    `where=supplier.name = "${marked('view')}"`,
    'status__exact=open',
  ])
    await root.ok('POST', `${purchases.path}/views`, { name: query.slice(0, 4), query, shared: true });
}
