import { canonicalTag, CATALOGUES, languagePart, SERVER_KEYS, WEB_KEYS } from '@teal/i18n/server';
import { humanize } from '@teal/model';
import { TealError } from '@teal/platform';
import { type ModelAdmin, throwIfErrors } from '@teal/site';
import { loadSite } from '../workspace/open-site.js';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

function labelsOf({ app, model }: ModelAdmin): (string | null | undefined)[] {
  return [
    ...[humanize(app), model.label, model.labelPlural],
    ...[...model.fields.values()].flatMap(({ label, help }) => [label, help]),
    ...[...model.relations.values()].map(({ label }) => label),
  ];
}

/** Prints a language's part of `translations`, with an empty text for all that it lacks. */
export async function translations(given: string, options: SourceOptions): Promise<void> {
  const language = canonicalTag(given);
  if (!language) throw new TealError('usage', `"${given}" is no language tag; give one such as de or pt-BR.`);
  await Workspace.use(options, async (workspace) => {
    const { site, problems } = await loadSite(workspace);
    throwIfErrors(problems);
    const base = languagePart(language);
    const own = base === 'en' || CATALOGUES.has(base) ? [] : [...WEB_KEYS, ...SERVER_KEYS];
    const labels = site.all.flatMap(({ admins }) => admins.flatMap(labelsOf));
    const blanks = Object.fromEntries(
      [...labels, ...own].flatMap((key) => (key ? [[key, ''] as const] : [])),
    );
    console.log(JSON.stringify({ ...blanks, ...site.languages.textsOf(language).project }, null, 2));
  });
}
