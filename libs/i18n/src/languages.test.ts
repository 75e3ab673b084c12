import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { countOf, plural, projectTag, t, translate } from './index.js';
import { directionOf, Languages, untranslated } from './server/index.js';

const languages = new Languages({
  translations: {
    de: { Book: 'Buch', Books: 'Bücher', '{0} likes {1}': '{1} gefällt {0}', Draft: '' },
    'pt-BR': {},
    pl: { '{n} cats': { one: '{n} kot', few: '{n} koty', other: '{n} kotów' } },
  },
});

test.each([
  [undefined, 'de-CH,de;q=0.9,en;q=0.8', 'de'],
  [undefined, 'en;q=0.1, FR;q=0.5, ja;q=0', 'fr'],
  [undefined, 'sv, pt-PT;q=0.9', 'pt-BR'],
  [undefined, '*', 'en'],
  [undefined, '</script>,;;q=,', 'en'],
  ['ja', 'de', 'ja'],
  ['../en', 'de', 'de'],
])('the choice %s and the header %s give %s', (chosen, accepted, language) => {
  expect(languages.pick(chosen, accepted)).toBe(language);
});

test('a portal of one language speaks it to everyone', () => {
  expect(new Languages({ languages: ['fr'] }).pick('de', 'en')).toBe('fr');
});

test('readers who are served at once each keep their language', async () => {
  const read = (language, wait) =>
    languages.speak(language, async () => {
      await sleep(wait);
      return [countOf(1200, { label: 'Book', labelPlural: 'Books' }), untranslated(() => translate('Book'))];
    });
  expect(await Promise.all([read('de', 5), read(null, 1)])).toEqual([
    ['1.200 Bücher', 'Book'],
    ['1,200 books', 'Book'],
  ]);
});

test("values can be reordered, and people's text stays as it is", () => {
  languages.speak('de', () => {
    expect(projectTag`${'{1} $&'} likes ${'{n}'}`).toBe('{n} gefällt {1} $&');
    expect(['Draft', 'constructor', '__proto__'].map(translate)).toEqual([
      'Draft',
      'constructor',
      '__proto__',
    ]);
    expect(t`No catalogue has ${1}`).toBe('No catalogue has 1');
  });
});

test('a count takes the plural form of its language', () => {
  const cats = (language) =>
    languages.speak(language, () => [1, 3, 5].map((n) => plural(n, '{n} cat', '{n} cats')));
  expect([cats('pl'), cats('en')]).toEqual([
    ['1 kot', '3 koty', '5 kotów'],
    ['1 cat', '3 cats', '5 cats'],
  ]);
});

test("the texts that strangers can fetch have none of the project's labels", () => {
  expect(JSON.stringify(languages.webCatalogue('de'))).not.toContain('Bücher');
});

test('the direction follows the script', () => {
  expect(['ar', 'he', 'fa-IR', 'az-Arab', 'az', 'ja'].map(directionOf).join()).toBe(
    'rtl,rtl,rtl,rtl,ltr,ltr',
  );
});
