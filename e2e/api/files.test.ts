import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { scratchFolder } from '@teal/testing';
import { describe, expect, test } from 'vitest';
import { Portal } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE doc (id serial PRIMARY KEY, name text, file varchar(60), picture text, sheet text, owner text);
  INSERT INTO doc (name, owner, file) VALUES ('Open', NULL, NULL), ('Mine', 'root', NULL), ('Theirs', NULL, '../../etc/passwd');`;

const config = (storage) => `import { defineAdmin, defineConfig } from 'teal-admin';
  import { createReadStream, existsSync } from 'node:fs';
  import { rm, writeFile } from 'node:fs/promises';
  export default defineConfig({ storage: ${storage}, models: [defineAdmin('doc', {
    saveAs: true, getQueryset: ({ user }) => (user.superuser ? {} : { owner__isnull: true }),
    formfieldOverrides: { fields: { file: { widget: 'file' }, picture: { widget: 'image' }, sheet: { widget: 'file', accept: ['.csv'], maxBytes: 1000 } } },
  })] });`;

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>';

async function attach(docs, id, field, name, content) {
  const { body } = await docs.upload({ id, field, name }, content);
  expect((await docs.change(id, { [field]: body.value })).status).toBe(200);
  return docs.download({ id, field });
}

describe('in PostgreSQL, with each service in a process of its own', () => {
  const it = usePortal(SQL, { config: config('undefined'), split: true });
  const docs = () => it.admin.model('public.doc');

  test('a file comes back byte for byte under its name, also from a copy', async () => {
    for (const content of [Buffer.alloc(0), randomBytes(17_000_000)]) {
      const response = await attach(docs(), '1', 'file', 'C:\\Users\\é "a"\r\n; b.bin', content);
      expect(Buffer.from(await response.arrayBuffer()).equals(content)).toBe(true);
      expect(response.headers.get('content-disposition')).toBe(
        `attachment; filename="_ _a____ b.bin"; filename*=UTF-8''%C3%A9%20_a___%3B%20b.bin`,
      );
    }
    const { id } = (await docs().save(null, { copyOf: 1, values: {} })).body;
    expect((await (await docs().download({ id, field: 'file' })).arrayBuffer()).byteLength).toBe(17_000_000);
    expect(
      (await docs().upload({ field: 'file', name: `${'long'.repeat(50)}.pdf` }, 'x')).body.value,
    ).toMatch(/^.{37}(long){4}lon\.pdf$/);
  });

  test('a page or an SVG is only ever a download, whatever its name; a real image is shown', async () => {
    for (const [name, content] of [
      ['a.html', '<script>1</script>'],
      ['a.svg', SVG],
      ['a.png', SVG],
    ]) {
      const { headers } = await attach(docs(), '1', 'file', name, content);
      expect([headers.get('content-type'), headers.get('x-content-type-options')]).toEqual([
        'application/octet-stream',
        'nosniff',
      ]);
      expect(headers.get('content-disposition')).toMatch(/^attachment/);
      expect(headers.get('content-security-policy')).toContain('sandbox');
    }
    const { headers } = await attach(docs(), '1', 'picture', 'a.PNG', PNG);
    expect([headers.get('content-type'), headers.get('content-disposition').split(';')[0]]).toEqual([
      'image/png',
      'inline',
    ]);
  });

  test('a file that does not fit its field is refused, and nothing of it is kept', async () => {
    const chunks = () => it.db.value('SELECT count(*)::int FROM teal.file_chunk');
    const before = await chunks();
    const refusal = async (field, name, content) =>
      (await docs().upload({ id: '1', field, name }, content)).body.errors?.[field];
    expect(await refusal('picture', 'a.png', SVG)).toEqual(['This is no PNG, JPEG, GIF or WebP image.']);
    expect(await refusal('sheet', 'a.exe', 'x')).toEqual(['Choose a file that ends in .csv.']);
    expect(await refusal('sheet', 'a.csv', 'x'.repeat(1001))).toEqual([
      'The file is larger than 1,000 bytes.',
    ]);
    expect(await refusal('file', 'a.bin', Buffer.alloc(26 * 2 ** 20))).toEqual([
      'The file is larger than 25 MiB.',
    ]);
    expect((await docs().upload({ id: '1', field: 'name', name: 'a' }, 'x')).status).toBe(404);
    expect((await it.admin.send('POST', `${docs().path}/files?field=file&name=a`, {})).status).toBe(400);
    expect(await chunks()).toBe(before);
  });

  test('a download needs view on the row, and a save takes only its own fresh upload', async () => {
    await attach(docs(), '2', 'file', 'secret.txt', 'secret');
    const editor = (await it.portal.person('editor', { 'public.doc': ['change'] })).model('public.doc');
    const reader = (await it.portal.person('reader', { 'public.doc': ['view'] })).model('public.doc');
    expect((await editor.download({ id: '2', field: 'file' })).status).toBe(404);
    expect((await editor.download({ id: '3', field: 'file' })).status).toBe(404);
    expect((await reader.upload({ id: '1', field: 'file', name: 'a' }, 'x')).status).toBe(403);

    const upload = async (model, field) =>
      (await model.upload({ id: '1', field, name: 'a.csv' }, 'x')).body.value;
    const stale = await upload(editor, 'file');
    await it.db.rows(`UPDATE teal.upload SET created_at = now() - interval '2 days' WHERE key = $1`, [stale]);
    const foreign = [
      await it.db.value('SELECT file FROM doc WHERE id = 2'),
      await upload(docs(), 'file'),
      await upload(editor, 'sheet'),
      stale,
    ];
    for (const file of foreign)
      expect((await editor.change(1, { file })).body.errors.file[0]).toMatch(/Upload it again/);
    expect((await editor.change(1, { file: null })).status).toBe(200);
  });
});

describe('in a storage of the project', () => {
  const folder = scratchFolder();
  const path = `${JSON.stringify(`${folder}/`)} + key.replace('/', ' ')`;
  const options = {
    config:
      config(`{ save: (key, content) => writeFile(${path}, content), remove: (key) => rm(${path}, { force: true }),
      open: async (key) => (existsSync(${path}) ? createReadStream(${path}) : undefined) }`),
  };
  const it = usePortal(SQL, options);

  test('files go there, and the sweep removes the uploads that no row took', async () => {
    const docs = it.admin.model('public.doc');
    expect(await (await attach(docs, '1', 'file', 'kept.txt', 'hello')).text()).toBe('hello');
    await docs.upload({ field: 'file', name: 'left.txt' }, 'x');
    const names = () =>
      readdirSync(folder)
        .map((name) => name.slice(37))
        .sort();
    expect([names(), await it.db.value('SELECT count(*)::int FROM teal.file_chunk')]).toEqual([
      ['kept.txt', 'left.txt'],
      0,
    ]);

    // A queue with no schedule yet sweeps as soon as it starts.
    await it.portal.stop();
    await it.db.rows(
      `UPDATE teal.upload SET created_at = now() - interval '2 days'; DROP SCHEMA teal_jobs CASCADE`,
    );
    it.portal = await Portal.start({ database: it.db.url, ...options });
    await expect.poll(names).toEqual(['kept.txt']);
  });
});
