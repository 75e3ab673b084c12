import { AWKWARD_SQL } from '@teal/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE quiz (id serial PRIMARY KEY, title text NOT NULL, closed boolean NOT NULL DEFAULT false);
  CREATE TABLE question (id serial PRIMARY KEY, quiz_id int NOT NULL REFERENCES quiz ON DELETE CASCADE, text text NOT NULL, points int NOT NULL DEFAULT 1,
    place int NOT NULL, hidden boolean NOT NULL DEFAULT false, owner text, UNIQUE (quiz_id, place), UNIQUE (quiz_id, text));
  CREATE TABLE answer (id serial PRIMARY KEY, question_id int NOT NULL REFERENCES question ON DELETE CASCADE, text varchar(10) NOT NULL, marked_by text);
  CREATE TABLE attempt (id serial PRIMARY KEY, question_id int NOT NULL REFERENCES question);
  CREATE TABLE rules (quiz_id int PRIMARY KEY REFERENCES quiz ON DELETE CASCADE, minutes int NOT NULL);
  CREATE TABLE remark (id serial PRIMARY KEY, kind text NOT NULL, about text NOT NULL, text text NOT NULL);
  CREATE TABLE shelf (id serial PRIMARY KEY, name text);
  CREATE TABLE item (id serial PRIMARY KEY, shelf_id int REFERENCES shelf, name text); CREATE INDEX ON item (shelf_id);
  INSERT INTO shelf (name) VALUES ('Few'), ('Many');
  INSERT INTO item (shelf_id, name) SELECT CASE WHEN n <= 12 THEN 1 ELSE 2 END, 'item ' || n FROM generate_series(1, 700) n;`;

const CONFIG = `import { defineAdmin, defineConfig, stacked, tabular } from 'teal-admin';
  export default defineConfig({ autoRegister: false, models: [
    defineAdmin(['shelf', 'item', 'attempt']),
    defineAdmin('question', { rowLabel: ['text'], getQueryset: ({ user }) => (user.superuser ? {} : { $not: { owner__exact: 'root' } }) }),
    defineAdmin('quiz', { saveAs: true, inlines: [
      tabular('question', {
        fields: ['text', 'points'], orderField: 'place', verboseName: 'Task', perPage: 2, showChangeLink: true, classes: ['collapse'],
        extra: ({ parent }) => (parent ? 0 : 3), minNum: 1, maxNum: ({ user }) => (user.superuser ? 5 : 4),
        getQueryset: () => ({ hidden__exact: false }),
        hasAddPermission: ({ parent }) => !parent?.closed, hasChangePermission: ({ row }) => row?.points !== 99, canDelete: ({ parent }) => !parent?.closed,
        validateSet: async ({ all }) => (await all()).reduce((sum, row) => sum + row.points, 0) === 13 && 'Unlucky.',
        inlines: [tabular('answer', { exclude: ['marked_by'], ordering: ['-text'] })],
        saveFormset({ added, user, save }) { for (const row of added) row.marked_by = user.username; return save(); },
      }),
      stacked('rules', { hasViewPermission: ({ user }) => user.superuser, hasAddPermission: ({ user }) => user.superuser }),
      stacked('remark', { generic: { typeField: 'kind', idField: 'about', type: 'quiz' }, verboseNamePlural: 'Talk', copy: false, hasDeletePermission: ({ row }) => row?.text !== 'Keep' }),
    ] }),
  ] });`;

const it = usePortal(SQL, { config: CONFIG });
const quizzes = () => it.admin.model('public.quiz');
const edit = (questions, model = quizzes(), id = 1) => model.save(id, { inlines: { questions } });
const order = (quiz = 1) =>
  it.db.value(`SELECT string_agg(text || place, ' ' ORDER BY place) FROM question WHERE quiz_id = $1`, [
    quiz,
  ]);
const entries = () =>
  it.db.value(
    `SELECT array_agg(table_name || ' ' || action || ' ' || row_id ORDER BY id) FROM teal.audit_entry WHERE schema_name = 'public'`,
  );
const people = {};
const person = async (name, quiz, question) =>
  (
    await (people[name] ??= it.portal.person(name, { 'public.quiz': quiz, 'public.question': question }))
  ).model('public.quiz');

beforeEach(() =>
  it.db.rows(`TRUNCATE quiz, question, answer, attempt, rules, remark, teal.audit_entry RESTART IDENTITY;
    INSERT INTO quiz (title, closed) VALUES ('Open', false), ('Closed', true);
    INSERT INTO question (quiz_id, text, place, hidden) VALUES (1, 'a', 10, false), (1, 'b', 20, false), (1, 'c', 30, false), (1, 'h', 40, true), (2, 'z', 1, false);
    INSERT INTO answer (question_id, text) VALUES (1, 'no'), (1, 'yes'), (5, 'other');
    INSERT INTO remark (kind, about, text) VALUES ('quiz', '1', 'Keep'), ('poll', '1', 'Not ours')`),
);

describe('reading', () => {
  test('each inline has its options, its first page and its own inlines', async () => {
    const { inlines, forms } = await quizzes().form(1);
    expect(inlines.questions).toMatchObject({
      ...{
        label: 'Task',
        labelPlural: 'Tasks',
        layout: 'tabular',
        classes: ['collapse'],
        model: 'public.question',
        filter: { quiz_id__exact: '1' },
      },
      content: {
        count: { value: 3, exact: true },
        more: true,
        columns: ['text', 'points'],
        extra: 0,
        minNum: 1,
        maxNum: 5,
        orderable: true,
        showChangeLink: true,
      },
    });
    const [first, second] = inlines.questions.content.rows;
    expect([first.values, second.values]).toEqual([
      { text: 'a', points: 1 },
      { text: 'b', points: 1 },
    ]);
    const answers = first.inlines[0].content;
    expect(answers.rows.map(({ values }) => values.text)).toEqual(['yes', 'no']);
    expect(forms[answers.blank.form].fields.map(({ name }) => name)).toEqual(['text']);
    expect(inlines.rules).toMatchObject({ layout: 'stacked', model: null, content: { maxNum: 1 } });
    expect([
      inlines.remarks.labelPlural,
      inlines.remarks.content.rows.map(({ values, mayDelete }) => [values.text, mayDelete]),
    ]).toEqual(['Talk', [['Keep', false]]]);
    expect((await quizzes().get('inline', { id: '1', at: 'questions', offset: '2' })).content).toMatchObject({
      more: false,
      rows: [{ id: '3' }],
    });
    expect((await quizzes().form()).inlines.questions.content).toMatchObject({
      extra: 3,
      rows: [],
      mayAdd: true,
    });
  });

  test("a row is reached only through its own parent, and within the person's rules", async () => {
    const at = (...steps) => [['id', '1'], ...steps.map((step) => ['at', step])];
    expect((await quizzes().attempt('inline', at('questions', '1', 'answers'))).status).toBe(200);
    for (const id of ['4', '5'])
      expect((await quizzes().attempt('inline', at('questions', id, 'answers'))).status).toBe(404);
    await it.db.rows(`UPDATE question SET owner = 'root' WHERE id = 1`);
    const { inlines } = await (await person('viewer', ['view'], ['change', 'add'])).form(1);
    expect(Object.keys(inlines)).toEqual(['questions', 'remarks']);
    expect(inlines.questions.content).toMatchObject({
      count: { value: 2 },
      mayAdd: false,
      orderable: false,
      rows: [{ id: '2' }, { id: '3' }],
    });
    expect(Object.keys((await (await person('outsider', ['change'], [])).form(1)).inlines)).toEqual([
      'remarks',
    ]);
  });

  test('with no configuration, children appear by themselves, and many of them are neither counted nor sorted', async () => {
    const shelves = it.admin.model('public.shelf');
    expect((await shelves.form(1)).inlines.items).toMatchObject({
      automatic: true,
      content: { count: { value: 12, exact: true }, sorted: true, columns: ['name'] },
    });
    expect((await shelves.form(2)).inlines.items.content).toMatchObject({
      count: { value: 500, exact: false },
      sorted: false,
    });
    const seen = new Set();
    for (let offset = 0; offset < 690; offset += 10)
      for (const { id } of (await shelves.get('inline', { id: '2', at: 'items', offset: String(offset) }))
        .content.rows)
        seen.add(id);
    expect(seen.size).toBe(688);
  });
});

describe('saving', () => {
  test('a parent is added with all its inlines, and its entry names them', async () => {
    const { body } = await quizzes().save(null, {
      values: { title: 'New' },
      inlines: {
        questions: [
          { values: { text: 'q' }, inlines: { answers: [{ values: { text: 'x' } }] } },
          { values: { text: 'r' } },
        ],
        rules: [{ values: { minutes: 5 } }],
        remarks: [{ values: { text: 'Hi' } }],
      },
    });
    expect(await order(3)).toBe('q1 r2');
    expect(await it.db.rows(`SELECT question_id, marked_by FROM answer WHERE text = 'x'`)).toEqual([
      { question_id: 6, marked_by: 'root' },
    ]);
    expect(
      await it.db.rows(`SELECT kind, about, minutes FROM remark, rules WHERE text = 'Hi' AND quiz_id = 3`),
    ).toEqual([{ kind: 'quiz', about: '3', minutes: 5 }]);
    expect(await entries()).toEqual([
      'quiz add 3',
      'question add 6',
      'answer add 4',
      'question add 7',
      'rules add 3',
      'remark add 3',
    ]);
    expect(
      (await quizzes().history(body.id))[0].inlines
        .map(({ modelLabel, label }) => `${modelLabel}: ${label}`)
        .slice(0, 2),
    ).toEqual(['Task: q', 'Task: r']);
    expect(
      (await (await person('outsider', ['change'], [])).history(body.id))[0].inlines.map(
        ({ modelLabel }) => modelLabel,
      ),
    ).toEqual(['Remark']);
  });

  test('rows that are not sent are not written, and a new row can take over a deleted one’s unique value', async () => {
    const versions = () =>
      it.db.rows(
        'SELECT id, xmin::text FROM question WHERE id IN (1, 3) UNION ALL SELECT id, xmin::text FROM quiz ORDER BY 1, 2',
      );
    const before = await versions();
    const answer = await edit([
      { values: { text: 'b' } },
      { id: 2, delete: true },
      { id: 1, inlines: { answers: [{ id: 1, values: { text: 'maybe' } }] } },
    ]);
    expect([answer.status, await versions(), await order()]).toEqual([200, before, 'a10 c30 h40 b41']);
    expect(await entries()).toEqual([
      'quiz change 1',
      'question delete 2',
      'question change 1',
      'answer change 1',
      'question add 6',
    ]);
  });

  test('errors at every depth come at once, on their rows', async () => {
    const answer = await quizzes().save(null, {
      values: {},
      inlines: {
        questions: [
          {
            values: { text: 'q', points: 6 },
            inlines: { answers: [{ values: { text: 'ok' } }, { values: { text: 'much too long' } }] },
          },
          { values: { text: 'q', points: 7 } },
        ],
        rules: [{ values: { minutes: 1 } }, { values: {} }],
        other: [{}],
      },
    });
    expect(answer.body.errors).toEqual({
      title: ['This field is required.'],
      other: ['This form has no such inline.'],
      questions: ['Unlucky.'],
      'questions.0.answers.1.text': ['Use at most 10 characters; this has 13.'],
      'questions.1.text': ['Another question already has this quiz and text.'],
      rules: ['There can be at most 1 rule.'],
      'rules.1.minutes': ['This field is required.'],
    });
  });

  test("another parent's row, a row outside the inline, and the fields that tie a row are refused", async () => {
    const answer = await edit([
      { id: 5, values: { text: 'x' } },
      { id: 4, delete: true },
      {
        id: 1,
        values: { quiz_id: 2, place: 1 },
        was: { owner: null },
        inlines: { answers: [{ id: 3, delete: true }] },
      },
      { id: 1, values: {} },
    ]);
    expect(Object.keys(answer.body.errors).sort()).toEqual(
      ['0.__all__', '1.__all__', '2.answers.0.__all__', '2.owner', '2.place', '2.quiz_id', '3.__all__'].map(
        (key) => `questions.${key}`,
      ),
    );
    expect(answer.body.errors['questions.0.__all__']).toEqual([
      'This quiz has no such task. It may have been deleted.',
    ]);
    expect(
      (await quizzes().save(1, { inlines: { remarks: [{ id: 2, values: { text: 'x' } }] } })).status,
    ).toBe(422);
  });

  test('the limits hold on the server, also for saves that race', async () => {
    expect((await quizzes().add({ title: 'Empty' })).body.errors).toEqual({
      questions: ['There must be at least 1 task.'],
    });
    expect((await edit([1, 2, 3].map((id) => ({ id, delete: true })))).body.errors).toEqual({
      questions: ['There must be at least 1 task.'],
    });
    const answers = await Promise.all(
      ['p', 'q', 'r', 's', 't', 'u'].map((text) => edit([{ values: { text } }])),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 422, 422, 422, 422]);
    const editor = await person('editor', ['change'], ['add', 'change']);
    expect((await edit([{ values: { text: 'v' } }], editor)).body.errors).toEqual({
      questions: ['There can be at most 4 tasks.'],
    });
    expect((await edit([{ id: 1, values: { points: 2 } }], editor)).status).toBe(200);
  });

  test('the set is judged with the rows on other pages', async () => {
    expect((await edit([{ id: 1, values: { points: 11 } }])).body.errors).toEqual({
      questions: ['Unlucky.'],
    });
    expect(
      (
        await edit([
          { id: 1, values: { points: 11 } },
          { id: 3, delete: true },
        ])
      ).status,
    ).toBe(200);
  });

  test("each right is the inline's own", async () => {
    const messages = async (...args) => Object.values((await edit(...args)).body.errors).flat();
    const all = [{ values: { text: 'n' } }, { id: 1, values: { points: 2 } }, { id: 2, delete: true }];
    expect(await messages(all, await person('looker', ['change'], ['view']))).toEqual([
      ...[
        'You may not change this task here.',
        'You may not delete this task here.',
        'You may not add tasks here.',
      ],
    ]);
    expect(await messages([{ values: { text: 'n' } }, { id: 5, delete: true }], quizzes(), 2)).toHaveLength(
      2,
    );
    await it.db.rows('UPDATE question SET points = 99 WHERE id = 1');
    expect(await messages([{ id: 1, inlines: { answers: [{ values: { text: 'x' } }] } }])).toEqual([
      'You may not change this task here.',
    ]);
    expect(await messages([{ id: 3, after: null }])).toEqual([
      'This order would move a row that you may not change.',
    ]);
    expect((await quizzes().save(1, { inlines: { remarks: [{ id: 1, delete: true }] } })).status).toBe(422);
  });

  test('a conflict in an inline is keyed like an error, and different fields both win', async () => {
    await it.db.rows(
      `UPDATE answer SET text = 'theirs' WHERE id = 1; UPDATE question SET points = 5 WHERE id = 1`,
    );
    const mine = (was) =>
      edit([
        {
          id: 1,
          values: { text: 'mine' },
          was: { text: 'a' },
          inlines: { answers: [{ id: 1, values: { text: 'mine' }, was: { text: was } }] },
        },
      ]);
    expect((await mine('no')).body.conflicts).toEqual({ 'questions.0.answers.0.text': 'theirs' });
    expect((await mine('theirs')).status).toBe(200);
    expect(await it.db.rows('SELECT text, points FROM question WHERE id = 1')).toEqual([
      { text: 'mine', points: 5 },
    ]);
  });

  test('a move renumbers only the rows that it passes, under a unique order', async () => {
    expect((await edit([{ id: 2, after: null }])).status).toBe(200);
    expect([await order(), await entries()]).toEqual([
      'b10 a20 c30 h40',
      ['quiz change 1', 'question change 2', 'question change 1'],
    ]);
    expect(
      (
        await edit([
          { values: { text: 'n' }, after: 1 },
          { id: 2, after: 1 },
          { id: 1, delete: true },
        ])
      ).status,
    ).toBe(200);
    expect(await order()).toBe('n10 b30 h40 c41');
    expect((await edit([{ id: 2, after: 5 }])).body.errors['questions.0.__all__']).toHaveLength(1);
    expect((await quizzes().save(1, { inlines: { remarks: [{ id: 1, after: null }] } })).status).toBe(422);
  });

  test('a deleted row has its preview, and what protects it is an error on it', async () => {
    const preview = () =>
      quizzes().get('inline/delete-preview', [
        ['id', '1'],
        ['at', 'questions'],
        ['at', '1'],
      ]);
    expect(await preview()).toMatchObject({ allowed: true, dependants: [{ effect: 'delete', count: 2 }] });
    await it.db.rows('INSERT INTO attempt (question_id) VALUES (1)');
    expect((await preview()).allowed).toBe(false);
    const protects = {
      'questions.1.__all__': ['This question cannot be deleted while attempts depend on it.'],
    };
    const save = async (points) =>
      (
        await edit([
          { id: 2, values: { points } },
          { id: 1, delete: true },
        ])
      ).body.errors;
    expect(await save(3)).toEqual(protects);
    expect(await save('x')).toEqual({ ...protects, 'questions.0.points': ['Enter a whole number.'] });
  });

  test('a copy has the rows of every page and depth, with the edits that were sent', async () => {
    await it.db.rows('INSERT INTO rules VALUES (1, 30)');
    const questions = [
      { id: 2, delete: true },
      { id: 3, values: { text: 'C' }, after: null },
      { values: { text: 'n' } },
    ];
    const { body } = await quizzes().save(null, {
      copyOf: 1,
      values: { title: 'Copy' },
      inlines: { questions },
    });
    expect([await order(body.id), await order(1)]).toEqual(['C1 a2 n3', 'a10 b20 c30 h40']);
    const counts = `SELECT (SELECT count(*)::int FROM answer WHERE question_id > 5) AS answers, (SELECT minutes FROM rules WHERE quiz_id = 3), (SELECT count(*)::int FROM remark) AS remarks`;
    expect(await it.db.rows(counts)).toEqual([{ answers: 2, minutes: 30, remarks: 2 }]);
    const edited = await quizzes().save(null, {
      copyOf: 1,
      values: {},
      inlines: { remarks: [{ id: 1, values: { text: 'Edited' } }] },
    });
    expect(await it.db.value('SELECT text FROM remark WHERE about = $1', [edited.body.id])).toBe('Edited');
    const clash = await quizzes().save(null, {
      copyOf: 1,
      values: {},
      inlines: { questions: [{ id: 1, values: { text: 'b' } }] },
    });
    expect(clash.body.errors).toEqual({
      questions: ['b, text: Another question already has this quiz and text.'],
    });
  });

  test('a body that is nested without end is refused', async () => {
    let inlines = {};
    for (let depth = 0; depth < 1000; depth++) inlines = { questions: [{ inlines }] };
    expect((await quizzes().save(1, { inlines })).body.detail).toBe(
      'The body is nested more than 64 levels deep.',
    );
  });
});

describe('awkward tables', () => {
  const awkward = usePortal(AWKWARD_SQL, {
    config: `export default { models: [{ target: 'derived', options: { saveAs: true } }] };`,
  });

  test('every row opens in its form with the values that its own route gives', async () => {
    for (const { key } of (await awkward.admin.ok('GET', '/sites/admin/models')).models) {
      const model = awkward.admin.model(key);
      for (const id of (await model.ids({ limit: '12' })).filter(Boolean))
        expect((await model.form(id)).row.values, `${key} ${id}`).toEqual((await model.row(id)).values);
    }
  });

  test('a node has two inlines of edges, and is its own child to any depth', async () => {
    const nodes = awkward.admin.model('public.node');
    expect(Object.keys((await nodes.form(1)).inlines).sort()).toEqual([
      'edges_by_source',
      'edges_by_target',
      'nodes_by_parent',
    ]);
    const chain = (id) => ({ values: { id }, inlines: id < 15 ? { nodes_by_parent: [chain(id + 1)] } : {} });
    expect(
      (
        await nodes.save(1, {
          inlines: { nodes_by_parent: [{ id: 1, inlines: { nodes_by_parent: [chain(10)] } }] },
        })
      ).status,
    ).toBe(200);
    expect(
      await awkward.db.value('SELECT array_agg(parent_id ORDER BY id) FROM node WHERE id >= 10'),
    ).toEqual([1, 10, 11, 12, 13, 14]);
  });

  test('a copy leaves generated columns to the database', async () => {
    const derived = awkward.admin.model('public.derived');
    const { id } = (await derived.add({ body: 'cats' })).body;
    expect((await derived.save(null, { copyOf: id, values: {} })).body.values).toEqual({
      id: Number(id) + 1,
      body: 'cats',
      words: "'cat':1",
    });
  });
});
