import { beforeEach, describe, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE section (id serial PRIMARY KEY, name text NOT NULL, open boolean NOT NULL DEFAULT true, owner text);
  INSERT INTO section (name, open, owner) VALUES ('News', true, NULL), ('Archive', false, NULL), ('Private', true, 'root'), ('Arts', true, NULL);
  CREATE TABLE tag (id serial PRIMARY KEY, name text NOT NULL);
  INSERT INTO tag (name) SELECT 'tag ' || lpad(n::text, 3, '0') FROM generate_series(1, 250) n;
  CREATE TABLE article (id serial PRIMARY KEY, title varchar(40) NOT NULL, slug text UNIQUE, body text, words int NOT NULL DEFAULT 0 CHECK (words >= 0),
    status text NOT NULL DEFAULT 'draft' CHECK (status IN ('draft', 'live', 'gone')), section_id int REFERENCES section, editor text, cost int, during int4range,
    EXCLUDE USING gist (during WITH &&));
  CREATE TABLE article_tag (article_id int REFERENCES article ON DELETE CASCADE, tag_id int REFERENCES tag, PRIMARY KEY (article_id, tag_id));
  CREATE TABLE event (id serial PRIMARY KEY, text text NOT NULL);`;

const CONFIG = `import { defineAdmin, defineConfig, display, field, html, sql, ValidationError } from 'teal-admin';
  const short = { '~standard': { validate: (value) => (value.length > 10 ? { issues: [{ message: 'Too long.' }] } : { value }) } };
  const shout = (row) => row.title.toUpperCase();
  export default defineConfig({ defaults: { saveOnTop: true }, models: [
    defineAdmin('section', { ordering: ['-name'], searchFields: ['^name'], rowLabel: ['name'],
      getQueryset: ({ user }) => (user.superuser ? {} : { owner__isnull: true }),
      validate: { '~standard': { validate: ({ name }) => ({ issues: name === 'Bad' ? [{ message: 'Not that.', path: [{ key: 'name' }] }] : undefined }) } } }),
    defineAdmin('article', {
      fieldsets: ({ row }) => [
        { fields: [['title', 'slug'], 'status', 'section', 'tags', 'during'] },
        { title: 'Text', description: html\`<b>\${'<x>'}</b>\`, classes: ['collapse', 'wide'],
          fields: ['body', 'words', 'cost', 'reason', ...(row ? ['editor', shout, display(sql\`\${field('words')} * 2\`, { name: 'double' }), 'section.name'] : [])] },
      ],
      exclude: ({ user }) => (user.superuser ? [] : ['cost']),
      readonlyFields: ({ row }) => ['editor', ...(row?.status === 'live' ? ['slug'] : [])],
      extraFields: { reason: { label: 'Why', initial: 'none', validate: short } },
      prepopulatedFields: { slug: ['title'] }, rawIdFields: ['section'], filterVertical: ['tags'], radioFields: { status: 'horizontal' },
      formfieldOverrides: ({ user }) => ({
        types: { text: { rows: 7 }, varchar: { placeholder: 'Short' } },
        fields: { body: { label: 'Story', help: 'For ' + user.username, rows: 3, widget: 'code' },
          slug: { validate: ({ value }) => value.includes(' ') && 'No spaces.' } },
      }),
      formfieldForForeignKey: ({ row }) => (row?.status === 'gone' ? undefined : { open__exact: true }),
      formfieldForManyToMany: () => ({ id__lte: 200 }),
      formfieldForChoiceField: ({ row, choices }) => (row ? choices : [{ value: 'draft', label: 'A draft' }, 'live', 'invented']),
      getChangeformInitialData: ({ parameters }) => ({ title: 'From ' + (parameters.source ?? 'nowhere'), words: 5 }),
      validate: ({ row, extra }) => [row.status === 'live' && !row.body && 'A live article needs a body.', extra.reason === 'whim' && 'Not on a whim.'].filter(Boolean),
      async saveModel({ row, before, user, changed, extra, save, transaction, message }) {
        if (row.title === 'Refuse') throw new ValidationError({ title: 'Refused by the hook.' });
        if (row.title === 'Forget') return;
        row.editor = user.username;
        await save();
        await transaction.add('event', { text: [before ? 'changed' : 'added', row.id, changed.join('+'), extra.reason].join(' ') });
        message('Saved ' + row.title, 'success');
      },
      async saveRelated({ row, save, transaction }) {
        await save();
        const [{ n }] = await transaction.query(sql\`SELECT count(*)::int AS n FROM article_tag WHERE article_id = \${row.id}\`);
        if (n > 0) await transaction.change('article', row.id, { cost: n });
      },
      saveAs: ({ row }) => row?.status !== 'gone', saveAsContinue: false,
      viewOnSite: ({ row }) => (row.slug === 'evil' ? 'javascript:alert(1)' : 'https://news.example/' + row.slug),
      responseAdd: ({ id }) => '/added/' + id, responseChange: ({ row }) => '/changed/' + row.words, responseDelete: ({ row }) => '/deleted/' + row.title,
      listDisplay: ['id', 'title', 'status', 'section', 'words', 'slug'], listDisplayLinks: ['id'], listEditable: ['status', 'section', 'words', 'slug'],
      hasChangePermission: ({ row }) => row?.title !== 'Locked',
      deleteModel: ({ row, remove }) => (row.status === 'live' ? (row.status = 'gone') : remove()),
      getDeletedObjects: ({ rows }) => ({ dependants: [], notes: ['Links will break.'], refusals: rows[0].words > 99 ? ['It is too long to lose.'] : [] }),
    }),
  ] });`;

const it = usePortal(SQL, { config: CONFIG });
const articles = () => it.admin.model('public.article');
const stored = (id, columns) =>
  it.db.rows(`SELECT ${columns} FROM article WHERE id = $1`, [id]).then(([row]) => row);
const people = {};
const person = async (name, rights) =>
  (
    await (people[name] ??= it.portal.person(name, {
      'public.article': rights,
      'public.section': ['view'],
      'public.tag': ['view'],
    }))
  ).model('public.article');

beforeEach(() =>
  it.db.rows(`TRUNCATE article, article_tag, event, teal.audit_entry RESTART IDENTITY;
    INSERT INTO article (title, slug, body, status, section_id, words, during) VALUES ('One', 'one', 'x', 'draft', 1, 4, '[1,5)'), ('Two', 'two', 'x', 'live', 2, 0, NULL), ('Locked', 'evil', NULL, 'gone', NULL, 100, NULL);
    INSERT INTO article_tag SELECT 1, n FROM generate_series(101, 240) n`),
);

describe('layout', () => {
  test('follows the configuration for the request and the row', async () => {
    const page = await articles().form(1);
    expect(page.sections).toEqual([
      {
        title: null,
        description: null,
        classes: [],
        lines: [['title', 'slug'], ['status'], ['section_id'], ['tags'], ['during']],
      },
      {
        ...{
          title: 'Text',
          description: '<x>',
          descriptionHtml: '<b>&#60;x&#62;</b>',
          classes: ['collapse', 'wide'],
        },
        lines: ['body', 'words', 'cost', 'reason', 'editor', 'shout', 'double', 'section.name'].map(
          (name) => [name],
        ),
      },
    ]);
    expect(page.row.values).toMatchObject({
      reason: 'none',
      shout: 'ONE',
      double: '8',
      'section.name': 'News',
    });
    expect(page.row.links.section_id.label).toBe('News');
    expect(page).toMatchObject({
      saveOnTop: true,
      saveAs: true,
      saveAsContinue: false,
      viewOnSite: 'https://news.example/one',
    });
    expect(page.fields).toMatchObject({
      title: { placeholder: 'Short', required: true },
      slug: { rows: 7, prepopulateFrom: ['title'], readOnly: false },
      body: { label: 'Story', help: 'For root', rows: 3, widget: 'code' },
      status: { control: 'radio-horizontal' },
      section_id: { control: 'raw-id', target: 'public.section' },
      tags: { control: 'filter-vertical', kind: 'many-to-many', target: 'public.tag' },
      reason: { kind: 'extra', label: 'Why' },
      editor: { readOnly: true },
      shout: { kind: 'computed', readOnly: true },
    });
    expect((await articles().form(2)).fields.slug.readOnly).toBe(true);
    expect(await articles().form(3)).toMatchObject({ saveAs: false, viewOnSite: null });
  });

  test('someone who may only view gets every field read-only, and none that is excluded for them', async () => {
    const page = await (await person('reader', ['view'])).form(1);
    expect(Object.values(page.fields).every(({ readOnly }) => readOnly)).toBe(true);
    expect([page.fields.cost, page.row.values.cost, page.fields.reason, page.saveAs]).toEqual([
      undefined,
      undefined,
      undefined,
      false,
    ]);
    expect((await (await person('reader')).attempt('form')).status).toBe(403);
    expect((await (await person('adder', ['add'])).attempt('form', { id: '1' })).status).toBe(403);
  });

  test('a field that is read-only, excluded, computed or unknown is refused', async () => {
    const answer = await (
      await person('writer', ['change', 'add'])
    ).change(2, { slug: 's', cost: 1, editor: 'x', shout: 'x', id: 9, nope: 1 });
    expect(answer.body.errors).toEqual({
      ...Object.fromEntries(['slug', 'editor', 'shout'].map((name) => [name, ['This field is read-only.']])),
      cost: ['This form has no such field.'],
      id: ['This form has no such field.'],
      nope: ['There is no such field.'],
    });
  });

  test("a new row starts with the hook's values, and the address's over them", async () => {
    const { row, fields } = await articles().form(undefined, {
      initial: 'source=wire&words=9&section=4&tags=1,2,201&status=bad&editor=x',
    });
    expect(row.values).toEqual({ title: 'From wire', words: 9, section_id: 4, reason: 'none' });
    expect([row.links.section_id.label, row.manyToMany.tags.links.map(({ id }) => id)]).toEqual([
      'Arts',
      ['1', '2'],
    ]);
    expect(fields.status.options).toEqual([
      { value: 'draft', label: 'A draft' },
      { value: 'live', label: 'live' },
    ]);
    expect(
      (await (await person('writer', ['change', 'add'])).form(undefined, { initial: 'section=3' })).row.links,
    ).toEqual({});
  });
});

describe('pickers', () => {
  const labels = async (model, parameters) =>
    (await model.get('choices', parameters)).choices.map(({ label }) => label);

  test("offer the target's rows in its order, by its search and rules, narrowed for the row", async () => {
    const writer = await person('writer', ['change', 'add']);
    expect(await labels(articles(), { field: 'section_id' })).toEqual(['Private', 'News', 'Arts']);
    expect(await labels(writer, { field: 'section_id', id: '1' })).toEqual(['News', 'Arts']);
    expect(await labels(writer, { field: 'section_id', id: '3', q: 'ar' })).toEqual(['Arts', 'Archive']);
    expect(await labels(writer, { field: 'section_id', for: 'filter' })).toEqual(['News', 'Arts', 'Archive']);
    expect(
      await labels(writer, [
        ['field', 'section_id'],
        ['ids', '2'],
        ['ids', '4'],
        ['ids', 'x'],
      ]),
    ).toEqual(['Arts']);
  });

  test("the lookup's list, count and facets are narrowed alike", async () => {
    const [sections, picker] = [
      it.admin.model('public.section'),
      'model=public.article&field=section_id&id=1',
    ];
    expect(await sections.ids({ picker })).toEqual(['3', '1', '4']);
    expect((await sections.get('count', { picker })).value).toBe(3);
    expect((await sections.get('facets', { picker, facet: 'open' })).buckets).toHaveLength(1);
    expect((await it.admin.model('public.tag').attempt('rows', { picker })).status).toBe(400);
  });

  test('linked and free rows come in pages', async () => {
    const walk = async (linked) => {
      const ids = [];
      for (let cursor = ''; cursor !== null;) {
        const page = await articles().get('choices', {
          field: 'tags',
          id: '1',
          linked,
          limit: '30',
          ...(cursor && { cursor }),
        });
        ids.push(...page.choices.map(({ id }) => Number(id)));
        cursor = page.next;
      }
      return ids;
    };
    const range = (from, length) => Array.from({ length }, (_, index) => from + index);
    expect([await walk('true'), await walk('false')]).toEqual([range(101, 140), range(1, 100)]);
    expect((await articles().form(1)).row.manyToMany.tags.more).toBe(true);
  });

  test('what they do not offer is refused on save, but may stay', async () => {
    const writer = await person('writer', ['change', 'add']);
    expect(
      (await writer.add({ title: 'N', section_id: 2, status: 'gone', tags: [201] })).body.errors,
    ).toEqual({
      section_id: ['This section cannot be chosen here.'],
      status: ['Choose one of: draft, live.'],
      tags: ['One of the chosen rows cannot be chosen here.'],
    });
    expect((await writer.change(1, { section_id: 3 })).body.errors).toEqual({
      section_id: ['This section does not exist.'],
    });
    expect((await writer.change(2, { section_id: 2, words: 1 })).status).toBe(200);
    expect((await writer.change(1, { tags: [1, 240] })).status).toBe(200);
  });
});

describe('validation', () => {
  test('all errors come at once, from every source', async () => {
    const answer = await articles().add({
      title: 'x'.repeat(41),
      slug: 'a b',
      status: 'live',
      words: -1,
      reason: 'x'.repeat(11),
    });
    expect(answer.body.errors).toEqual({
      title: ['Use at most 40 characters; this has 41.'],
      slug: ['No spaces.'],
      reason: ['Too long.'],
      words: ['This must hold: words >= 0.'],
      __all__: ['A live article needs a body.'],
    });
    expect((await articles().add({ title: 'N', slug: 'one', words: -1 })).body.errors).toEqual({
      slug: ['Another article already has this slug.'],
      words: ['This must hold: words >= 0.'],
    });
    expect((await articles().change(1, { reason: 'whim' })).body.errors).toEqual({
      __all__: ['Not on a whim.'],
    });
    expect((await it.admin.model('public.section').add({ name: 'Bad' })).body.errors).toEqual({
      name: ['Not that.'],
    });
  });

  test.each([
    [
      'a unique value',
      `INSERT INTO article (title, slug) VALUES ('R', 'race')`,
      { slug: 'race' },
      'Another article already has this slug.',
    ],
    [
      'an exclusion',
      `INSERT INTO article (title, during) VALUES ('R', '[7,9)')`,
      { during: '[8,10)' },
      'This during conflicts with another article.',
    ],
    [
      'a foreign key',
      'DELETE FROM section WHERE id = 90',
      { section_id: 90 },
      'This section does not exist.',
    ],
  ])('a race for %s reads as a sentence', async (_, rival, values, sentence) => {
    await it.db.rows(`INSERT INTO section (id, name) VALUES (90, 'Brief') ON CONFLICT DO NOTHING`);
    await it.db.rows(`BEGIN; ${rival}`);
    const saving = articles().add({ title: 'N', ...values });
    await expect
      .poll(() =>
        it.db.value('SELECT count(*)::int FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))'),
      )
      .toBeGreaterThan(0);
    await it.db.rows('COMMIT');
    expect((await saving).body.errors).toEqual({ [Object.keys(values)[0]]: [sentence] });
    await it.db.rows('DELETE FROM section WHERE id = 90');
  });
});

describe('saving', () => {
  test('hooks change the row, write others and speak, with one entry for each row', async () => {
    const { body } = await articles().add({ title: 'New', tags: [1, 2], reason: 'asked' });
    expect(body).toMatchObject({
      messages: [{ level: 'success', text: 'Saved New' }],
      redirect: `/added/${body.id}`,
    });
    expect(await stored(body.id, 'editor, cost')).toEqual({ editor: 'root', cost: 2 });
    expect(await it.db.value('SELECT text FROM event')).toBe(`added ${body.id} title+tags asked`);
    expect(
      await it.db.rows(
        `SELECT table_name, action, after->>'cost' AS cost, count(*) OVER (PARTITION BY change_id)::int AS together FROM teal.audit_entry WHERE schema_name = 'public' ORDER BY id`,
      ),
    ).toEqual([
      { table_name: 'article', action: 'add', cost: '2', together: 2 },
      { table_name: 'event', action: 'add', cost: null, together: 2 },
    ]);
    expect((await articles().change(1, { words: 7 })).body.redirect).toBe('/changed/7');
  });

  test('a hook can refuse, and one that forgets to save does not pass for a save', async () => {
    expect((await articles().change(1, { title: 'Refuse' })).body.errors).toEqual({
      title: ['Refused by the hook.'],
    });
    expect((await articles().change(1, { title: 'Forget' })).status).toBe(500);
    expect(it.portal.main.stderr).toContain('saveModel did not call save()');
  });

  test('a double click saves once', async () => {
    const click = () => articles().add({ title: 'Twice' }, { 'idempotency-key': 'click' });
    const [first, second] = await Promise.all([click(), click()]);
    expect(second.body).toEqual(first.body);
    expect(await it.db.value('SELECT count(*)::int FROM event')).toBe(1);
  });

  test('a copy takes the values and links of its original, less what was changed', async () => {
    await it.db.rows('DELETE FROM article_tag WHERE tag_id > 103');
    expect(
      Object.keys((await articles().save(null, { copyOf: 1, values: { during: null } })).body.errors),
    ).toEqual(['slug']);
    const { body } = await articles().save(null, {
      copyOf: 1,
      values: { slug: 'copy', during: null, tags: { add: [5], remove: [101] } },
    });
    expect(await stored(body.id, 'title, slug, words, section_id')).toEqual({
      title: 'One',
      slug: 'copy',
      words: 4,
      section_id: 1,
    });
    expect(body.manyToMany.tags.links.map(({ id }) => id)).toEqual(['5', '102', '103']);
    expect((await articles().save(null, { copyOf: 3, values: {} })).body.errors).toHaveProperty('copyOf');
    expect((await (await person('adder', ['add'])).save(null, { copyOf: 1, values: {} })).status).toBe(403);
  });
});

describe('an editable list', () => {
  const save = (rows) => it.admin.send('PATCH', `${articles().path}/rows`, { rows });

  test('has a form for each row, by its own rights', async () => {
    expect((await articles().describe()).list.editable).toEqual(['status', 'section', 'words', 'slug']);
    expect((await (await person('reader', ['view'])).describe()).list.editable).toEqual([]);
    const { forms, rows } = await it.admin.ok('POST', `${articles().path}/list-forms`, {
      ids: ['1', '2', '3', '99'],
    });
    const open = rows.map(({ form }) =>
      forms[form].fields
        .filter(({ readOnly }) => !readOnly)
        .map(({ column }) => column)
        .join(),
    );
    expect(open).toEqual(['status,section,words,slug', 'status,section,words', '']);
  });

  test('saves through the hooks, and only the rows that changed', async () => {
    const answer = await save([
      { id: 2, values: { words: 8 }, was: { words: 0 } },
      { id: 1, values: { words: 4 } },
    ]);
    expect(answer.body).toEqual({ changed: 1, messages: [{ level: 'success', text: 'Saved Two' }] });
    expect(await stored(2, 'words, editor')).toEqual({ words: 8, editor: 'root' });
  });

  test('one bad row saves nothing', async () => {
    const good = { id: 1, values: { words: 50 } };
    expect(
      (
        await save([
          good,
          { id: 2, values: { words: -1, title: 'x' } },
          { id: 3, values: { words: 1 } },
          { id: 99, values: {} },
          good,
        ])
      ).body.errors,
    ).toEqual({
      'rows.1.words': ['This must hold: words >= 0.'],
      'rows.1.title': ['This form has no such field.'],
      'rows.2.__all__': ['You may not change this article.'],
      'rows.3.__all__': ['There is no such article. It may have been deleted.'],
      'rows.4.__all__': ['This article was sent twice.'],
    });
    expect((await save([good, { id: 2, values: { words: -1 } }])).status).toBe(422);
    expect((await save([good, { id: 2, values: { words: 1 }, was: { words: 5 } }])).body.conflicts).toEqual({
      'rows.1.words': 0,
    });
    expect([await stored(1, 'words'), await it.db.value('SELECT count(*)::int FROM event')]).toEqual([
      { words: 4 },
      0,
    ]);
  });
});

describe('deleting', () => {
  const remove = (id) => it.admin.send('DELETE', `${articles().path}/rows/${id}?outcome=true`);

  test('the hook edits the preview, and its refusal holds', async () => {
    expect(await articles().get('rows/1/delete-preview')).toMatchObject({
      allowed: true,
      dependants: [],
      notes: ['Links will break.'],
    });
    expect(await articles().get('rows/3/delete-preview')).toMatchObject({
      allowed: false,
      refusals: ['It is too long to lose.'],
    });
    expect((await remove(3)).body).toMatchObject({ status: 409, detail: 'It is too long to lose.' });
    expect((await remove(1)).body).toEqual({ redirect: '/deleted/One' });
    expect(await it.db.value('SELECT array_agg(id ORDER BY id) FROM article')).toEqual([2, 3]);
  });

  test('a row that the hook keeps is saved as the hook left it, and the person is told', async () => {
    expect((await remove(2)).body.messages).toEqual([{ level: 'info', text: 'The article was kept.' }]);
    expect((await articles().history(2))[0]).toMatchObject({
      action: 'change',
      changes: { status: { from: 'live', to: 'gone' } },
    });
  });
});
