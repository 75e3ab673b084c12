import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { CATALOGUES } from './server/index.js';
import { textsInSource } from './texts-in-source.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const placesIn = (text: string) => [...new Set(text.match(/\{(\d+|n)\}/g))].sort().join();

describe.each(['web', 'server'] as const)('the texts of the %s', (part) => {
  const wanted = textsInSource(ROOT, part);

  test.each([...CATALOGUES.keys()])('are all in %s, which has no others', (language) => {
    const catalogue = CATALOGUES.get(language)[part];
    expect(wanted.size).toBeGreaterThan(400);
    expect({
      missing: [...wanted.keys()].filter((key) => !catalogue[key]),
      unused: Object.keys(catalogue).filter((key) => !wanted.has(key)),
    }).toEqual({ missing: [], unused: [] });
  });

  test.each([...CATALOGUES.keys()])('keep their values and plural forms in %s', (language) => {
    const hasSingular = new Intl.PluralRules(language).select(1) === 'one';
    const faulty = Object.entries(CATALOGUES.get(language)[part]).filter(([key, given]) => {
      const forms = typeof given === 'string' ? { other: given } : given;
      const isCounted = hasSingular && wanted.get(key)?.one !== undefined;
      const withoutCount = (text) => placesIn(text.replaceAll('{n}', ''));
      return (
        Object.keys(forms).sort().join() !== (isCounted ? 'one,other' : 'other') ||
        placesIn(forms.other) !== placesIn(key) ||
        (isCounted && withoutCount(forms.one) !== withoutCount(wanted.get(key).one))
      );
    });
    expect(faulty).toEqual([]);
  });
});
