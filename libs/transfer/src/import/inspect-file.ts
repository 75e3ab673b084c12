import type { Access } from '@teal/access';
import type { ImportDescription, ImportSettings } from '@teal/contracts';
import { formOf, Place, type ResolvedForm } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { isRequired } from '@teal/model';
import type { Database } from '@teal/platform';
import { selectWhole } from '@teal/rows';
import { all } from '@teal/selection';
import { cellText, type Sheet } from '@teal/sheets';
import type { ModelAdmin } from '@teal/site';
import { chooseKey, type Mode } from './mapping/choose-key.js';
import { mapColumns } from './mapping/map-columns.js';
import { type Target, targetsOf } from './mapping/targets.js';
import { type LocalFile, withSheet } from './open-file.js';
import { Survey } from './prepare/survey.js';
import type { Recipe } from './recipe.js';
import { brief } from './run/row-result.js';

/** A request looks at this many rows. The job looks at all. */
const SURVEYED_ROWS = 10_000;
const EXAMPLES = 3;

export interface Inspection extends Omit<
  ImportDescription,
  'id' | 'name' | 'expiresAt' | 'settings' | 'run'
> {
  readonly recipe: Recipe;
  /** The questions cannot be settled by rows further down. */
  readonly mustAsk: boolean;
}

export interface Importer {
  readonly data: Database;
  readonly access: Access;
  readonly admin: ModelAdmin;
}

/** Refuses someone who may neither add nor change. */
export async function allowedModes({ access, admin }: Omit<Importer, 'data'>): Promise<Mode[]> {
  const [add, change] = [await access.can(admin, 'add'), await access.can(admin, 'change')];
  if (!add && !change) await access.require(admin, 'add');
  return add && change ? ['add', 'update', 'add-or-update'] : [add ? 'add' : 'update'];
}

/** The form for a new row, and that of some stored row: a form may differ from row to row, and one has to stand for all. */
async function formsOf({ data, access, admin }: Importer, modes: readonly Mode[]): Promise<ResolvedForm[]> {
  const where = all([await access.scope(admin), await access.rule(admin, 'change')]);
  const rows = modes.includes('update')
    ? await data.read((session) => selectWhole(session, admin, { where, limit: 20 }))
    : [];
  const places = [undefined, ...rows].map((row) => new Place(access, admin, row));
  return Promise.all(places.map((place) => formOf(place, 'import')));
}

async function readFirstRows(
  sheet: Sheet,
  survey: Survey,
): Promise<{ examples: string[][]; whole: boolean }> {
  const examples = sheet.headings.map((): string[] => []);
  let count = 0;
  for await (const rows of sheet.rows()) {
    if (count >= SURVEYED_ROWS) return { examples, whole: false };
    for (const row of rows) {
      survey.see(row);
      if (count++ > 100) continue;
      for (const [index, texts] of examples.entries()) {
        const text = brief(cellText(row.cells[index]) ?? '');
        if (text !== '' && texts.length < EXAMPLES && !texts.includes(text)) texts.push(text);
      }
    }
  }
  return { examples, whole: true };
}

/** Works out how a file would be imported with some settings, and what stands in the way. */
export async function inspectFile(
  importer: Importer,
  file: LocalFile,
  settings: ImportSettings,
): Promise<Inspection> {
  const { access, admin } = importer;
  const { model } = admin;
  const modes = await allowedModes(importer);
  const [targets, forms] = [await targetsOf(access, admin), await formsOf(importer, modes)];
  const maySet = ({ entry }: Target): boolean => forms.some(({ entries }) => entries.get(entry)?.writable);
  const isFilled =
    model.table.hasInsertTrigger || model.lifecycle.fillsFields || admin.options.saveModel !== undefined;
  const isNeeded = ({ field, entry }: Target): boolean =>
    forms[0]?.entries.get(entry)?.writable === true && field !== undefined && isRequired(field) && !isFilled;
  const { answers = {}, delimiter, headerRow } = settings;

  return withSheet(
    file,
    targets,
    { encoding: answers.encoding, sheet: answers.sheet, delimiter, headerRow },
    async (sheet) => {
      const { layout } = sheet;
      const mapping = mapColumns(sheet.headings, settings.mapping, { model, targets, maySet });
      const mapped = mapping.columns
        .flatMap(({ target, index, name }) => (target ? { ...target, index, heading: name } : []))
        .map((column, place) => ({ ...column, place }));
      const { mode, key, keys, problems } = chooseKey(model, mapped, modes, settings);
      const lacking = [...targets.values()].filter(
        (target) =>
          target.name === target.entry &&
          isNeeded(target) &&
          !mapped.some(({ entry }) => entry === target.entry),
      );
      const survey = new Survey(mapped, layout);
      const { examples, whole } = await readFirstRows(sheet, survey);
      const questions = [...sheet.questions, ...survey.settle(answers).questions];
      const listed = [...targets.values()].filter(
        (target) => maySet(target) || (target.field && !target.field.secret),
      );
      return {
        layout,
        columns: mapping.columns.map(({ index, name, target, note }) => ({
          ...{ name, target: target?.name ?? null, note },
          examples: target?.field?.secret ? [] : (examples[index] ?? []),
        })),
        targets: listed.map((target) => ({
          name: target.name,
          label: translate(target.label),
          required: isNeeded(target),
        })),
        ...{ mode, modes, key, keys },
        questions,
        mustAsk: sheet.questions.length > 0 || (whole && questions.length > 0),
        problems: [
          ...mapping.problems,
          ...problems,
          ...(mode === 'add' && mapped.length > 0 ? lacking : []).map(
            ({ label }) =>
              t`A new ${inSentence(model.label)} needs its ${inSentence(label)}, and no column fills that.`,
          ),
        ],
        recipe: {
          ...{ layout, answers, mode, key },
          columns: mapped.map(({ index, heading, name }) => ({ index, name: heading, target: name })),
        },
      };
    },
  );
}
