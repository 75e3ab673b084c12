import { describe, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { loadSample } from './load-sample.js';

const SAMPLES = {
  pagila: {
    models: 23,
    writable: 15,
    secrets: ['staff.password'],
    setByTriggers: ['last_update', 'fulltext'],
  },
  chinook: { models: 11, writable: 11, secrets: [], setByTriggers: [] },
};

/** The wire form of a column, written in SQL from the API's description of it. */
function wireSql({ name, type }) {
  const column = `t."${name}"`;
  if (type === 'timestamp with time zone') return `replace(to_json(${column}) #>> '{}', '+00:00', 'Z')`;
  if (/^(numeric|bigint|bytea|tsvector)/.test(type)) return `${column}::text`;
  return column;
}

describe.each(Object.entries(SAMPLES))('%s with no configuration', (name, sample) => {
  const it = usePortal(() => loadSample(name));

  async function models({ writable = false } = {}) {
    const summaries = (await it.admin.ok('GET', '/sites/admin/models')).models.filter(
      (each) => !writable || !each.readOnly,
    );
    expect(summaries).toHaveLength(writable ? sample.writable : sample.models);
    return Promise.all(
      summaries.map(async ({ key }) => {
        const api = it.admin.model(key);
        const { fields } = await api.describe();
        return { key, api, fields, keys: fields.filter((field) => field.key) };
      }),
    );
  }

  const byKey = (keys, values) => [
    keys.map((key, index) => `t."${key.name}" = $${index + 1}`).join(' AND '),
    keys.map((key) => values[key.name]),
  ];

  async function stored({ key, fields, keys }, values) {
    const [where, parameters] = byKey(keys, values);
    const pairs = fields
      .filter((field) => !field.secret)
      .map((field) => `'${field.name}', ${wireSql(field)}`);
    return it.db.value(
      `SELECT json_build_object(${pairs.join(', ')}) FROM ${key} t WHERE ${where}`,
      parameters,
    );
  }

  test('every list and a row of it hold what plain SQL gives', async () => {
    // Pagila ships this view without data; its list says so until it is refreshed.
    if (name === 'pagila') {
      expect((await it.admin.model('public.rental_by_category').attempt('rows')).body.detail).toContain(
        'has not been populated',
      );
      await it.db.rows('REFRESH MATERIALIZED VIEW rental_by_category');
    }
    const secrets = [];
    for (const model of await models()) {
      const { key, api, fields, keys } = model;
      secrets.push(
        ...fields.filter((field) => field.secret).map((field) => `${key.split('.')[1]}.${field.name}`),
      );
      const total = Number(await it.db.value(`SELECT count(*) FROM ${key}`));
      expect(await api.get('count'), key).toEqual({ value: total, exact: true });
      const { rows } = await api.list();
      expect(rows, key).toHaveLength(Math.min(total, 100));

      if (keys.length === 0) {
        const pairs = fields.map((field) => `'${field.name}', ${wireSql(field)}`);
        const all = (
          await it.db.rows(`SELECT json_build_object(${pairs.join(', ')}) AS row FROM ${key} t`)
        ).map(({ row }) => row);
        for (const row of rows.filter(({ cut }) => !cut)) expect(all, key).toContainEqual(row.values);
        continue;
      }
      for (const row of rows) expect(await stored(model, row.values), key).toMatchObject(row.values);
      const opened = await api.row(rows[0].id);
      expect(opened.values, key).toEqual(await stored(model, rows[0].values));
      for (const link of Object.values(opened.links))
        expect((await it.admin.model(link.model).row(link.id)).label).toBe(link.label);
      for (const related of opened.related)
        expect((await it.admin.model(related.model).attempt('rows', related.filter)).status).toBe(200);
    }
    expect(secrets).toEqual(sample.secrets);
  });

  test('saving one changed field leaves every other column as it was', async () => {
    const NEW_VALUES = {
      text: () => 'Edited',
      textarea: () => 'Edited',
      decimal: () => '1.23',
      timestamptz: () => '2022-05-01T10:00:00.000001Z',
      integer: (old) => (old === 1 ? 2 : 1),
    };
    const skipped = [];
    for (const model of await models({ writable: true })) {
      const { key, api, fields, keys } = model;
      const editable = fields.filter(
        (field) =>
          !field.key &&
          !field.readOnly &&
          !field.secret &&
          field.name !== 'manager_staff_id' &&
          !sample.setByTriggers.includes(field.name),
      );
      const field =
        Object.keys(NEW_VALUES).flatMap((widget) => editable.filter((each) => each.widget === widget))[0] ??
        fields.find((each) => !each.key);
      if (!field) {
        skipped.push(key);
        continue;
      }
      const row = await api.row((await api.ids())[0]);
      const [where, parameters] = byKey(keys, row.values);
      const ignored = `'{${[field.name, ...sample.setByTriggers].join()}}'::text[]`;
      const snapshot = () =>
        it.db.value(
          `SELECT md5(string_agg(line, '' ORDER BY line)) FROM (SELECT CASE WHEN ${where} THEN to_jsonb(t) - ${ignored} ELSE to_jsonb(t) END::text AS line FROM ${key} t) lines`,
          parameters,
        );
      const before = await snapshot();
      const value = NEW_VALUES[field.widget](row.values[field.name]);
      const answer = await api.change(row.id, { [field.name]: value });
      expect(answer.status, `${key}: ${answer.body.detail}`).toBe(200);
      const now = await stored(model, row.values);
      expect(answer.body.values, key).toEqual(now);
      if (!sample.setByTriggers.includes(field.name))
        expect(String(now[field.name]).trim(), key).toBe(String(value));
      expect(await snapshot(), key).toBe(before);
    }
    // Both its columns are its key.
    expect(skipped).toEqual(name === 'chinook' ? ['public.playlist_track'] : []);
  });

  test('a row is added to every table, and deleted again', async () => {
    for (const model of await models({ writable: true })) {
      const { key, api, fields } = model;
      const count = async () => Number(await it.db.value(`SELECT count(*) FROM ${key}`));
      const before = await count();
      const { values } = await api.row((await api.ids())[0]);
      const copy = Object.fromEntries(
        fields.filter((field) => field.required).map((field) => [field.name, values[field.name]]),
      );
      const answer = await api.add({ ...copy, ...(await distinguishing(key)) });
      expect(answer.status, `${key}: ${answer.body.detail}`).toBe(201);
      expect(await stored(model, answer.body.values), key).toEqual(answer.body.values);
      expect(await count(), key).toBe(before + 1);
      expect((await api.delete(answer.body.id)).status, key).toBe(204);
      expect(await count(), key).toBe(before);
    }
  });

  /** What keeps a copy of the newest row from breaking a unique constraint. */
  async function distinguishing(key) {
    const free = {
      'public.film_actor':
        'SELECT actor_id, film_id FROM actor, film EXCEPT SELECT actor_id, film_id FROM film_actor',
      'public.film_category':
        'SELECT film_id, category_id FROM film, category EXCEPT SELECT film_id, category_id FROM film_category',
      'public.playlist_track':
        'SELECT playlist_id, track_id FROM playlist, track EXCEPT SELECT playlist_id, track_id FROM playlist_track',
      'public.rental': `SELECT '2022-06-01T00:00:00Z' AS rental_date`,
      'public.store': 'SELECT max(manager_staff_id) + 1 AS manager_staff_id FROM store',
    }[key];
    return free ? (await it.db.rows(`${free} LIMIT 1`))[0] : {};
  }

  test('a row that others depend on is protected, and says by what', async () => {
    const [key, protector] =
      name === 'pagila' ? ['public.customer', 'rentals and payments'] : ['public.artist', 'albums'];
    const { status, body } = await it.admin.model(key).delete(1);
    expect(status).toBe(409);
    for (const word of protector.split(' and ')) expect(body.detail).toContain(word);
  });
});
