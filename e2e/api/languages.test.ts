import { describe, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { runAction } from '../support/jobs.js';
import { writeProject } from '../support/project.js';
import { CONFIG, SQL } from '../support/shop-in-german.js';
import { usePortal } from '../support/use-portal.js';

describe('in separate services', () => {
  const it = usePortal(SQL, { config: CONFIG, split: true });
  const reading = (language) =>
    new Client(it.admin.url, { ...it.admin.headers, 'accept-language': language });
  const refusal = async (language, values) =>
    (await reading(language).model('public.book').change(2, values)).body.errors;

  test("labels follow each request's language, and rows stay as they are", async () => {
    const labels = async (language) => {
      const books = reading(language).model('public.book');
      const { labelPlural, fields } = await reading(language).ok('GET', books.path);
      return [labelPlural, fields.find(({ name }) => name === 'price').label, (await books.row(1)).label];
    };
    expect(await Promise.all(['de-AT', 'en', 'de', 'sv'].map(labels))).toEqual([
      ['Bücher', 'Preis', 'Price'],
      ['Books', 'Price', 'Price'],
      ['Bücher', 'Preis', 'Price'],
      ['Books', 'Price', 'Price'],
    ]);
  });

  test("a refused save has the project's messages, and Teal's, in the language", async () => {
    expect(await refusal('de', { price: '6000' })).toEqual({
      price: [expect.stringMatching(/^6000\S* ist zu teuer/)],
    });
    expect(JSON.stringify(await refusal('de', { title: 'Taboo' }))).toContain('Dieses nicht.');
    const taken = [];
    for (const language of ['en', 'de', 'es', 'fr', 'ja'])
      taken.push((await refusal(language, { title: 'Price' })).title[0]);
    expect(new Set(taken).size).toBe(5);
    expect(taken.slice(0, 2)).toEqual([
      'Another book already has this title.',
      expect.stringContaining('Titel'),
    ]);
  });

  test('a job speaks the language in which it was started', async () => {
    const texts = async (language) => {
      const { title, messages } = await runAction(reading(language), 'public.book', 'reprint', {
        selection: { ids: [1, 2] },
      });
      return [title, ...messages.map(({ text }) => text)].join(' / ');
    };
    expect(await texts('de')).toMatch(/^Nachdrucken(?=.*de 2)(?=.*2 Bücher)/);
    expect(await texts('en')).toMatch(/^Reprint(?=.*en 2)(?=.*Handled 2 books)/);
  });

  test("a stranger's page has Teal's texts, and none of the project's labels", async () => {
    const page = await (await fetch(it.portal.url, { headers: { 'accept-language': 'de' } })).text();
    const texts = await (
      await fetch(new URL(/src="([^"]+texts\/de[^"]+)"/.exec(page)[1], it.portal.url))
    ).text();
    expect(page).toContain('<html lang="de" dir="ltr"');
    expect(texts).toContain('Speichern');
    expect(page + texts).not.toMatch(/Bücher|Nachdrucken/);
  });

  test('a preference is checked, kept and recorded', async () => {
    const set = (language, timeZone) => it.admin.send('PUT', '/session/preferences', { language, timeZone });
    for (const zone of ['Mars/Olympus', '+02:00'])
      expect(Object.keys((await set('sv', zone)).body.errors)).toEqual(['language', 'timeZone']);
    expect((await set('ja', 'Asia/Tokyo')).status).toBe(204);
    expect((await it.admin.ok('GET', '/session')).preferences).toEqual({
      language: 'ja',
      timeZone: 'Asia/Tokyo',
    });
    expect(
      await it.db.value(`SELECT count(*)::int FROM teal.audit_entry e WHERE e::text LIKE '%Asia/Tokyo%'`),
    ).toBe(1);
  });

  test('the command lists what a language lacks, and the check names a faulty text', async () => {
    const run = (config, ...args) =>
      teal([...args, '--database', it.db.url], { cwd: writeProject({ 'admin.config.ts': config }) });
    const [german, arabic] = [
      await run(CONFIG, 'translations', 'de'),
      await run(CONFIG, 'translations', 'ar'),
    ].map(({ stdout }) => JSON.parse(stdout));
    expect(german).toMatchObject({ Book: 'Buch', Public: '' });
    expect(german.Save).toBeUndefined();
    expect(arabic).toMatchObject({ Book: '', Home: 'الرئيسية', Save: '' });
    expect(
      await run(`export default { translations: { de: { 'Add {0}': '{1} anlegen' } } }`, 'check'),
    ).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('translations.de["Add {0}"]: The English text has no {1}'),
    });
  });
});
