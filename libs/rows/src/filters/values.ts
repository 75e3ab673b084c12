import type { Access } from '@teal/access';
import type { ResponseOf } from '@teal/contracts';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import { all, compare, compileDistinct } from '@teal/selection';
import { isSmall, type ModelAdmin } from '@teal/site';
import { type Budget, withinBudget } from '../within-budget.js';
import { rowsAtEnd } from './rows-at-end.js';

const MOST_VALUES = 100;
const LONGEST_VALUE = 500;
const SAMPLE_ROWS = 20_000;

/** The values that a field holds in the person's rows. On a large table, a sample stands in when all of it would take too long. */
export async function listValues(
  budget: Budget,
  access: Access,
  admin: ModelAdmin,
  wanted: { field: string; q?: string; sampleOnly?: boolean },
): Promise<ResponseOf<'listValues'>> {
  const { field, steps } = await access.resolve(admin, wanted.field);
  if (!field) throw new TealError('bad-request', t`"${wanted.field}" is a relation; name one of its fields.`);
  if (wanted.q?.includes('\0')) throw new TealError('bad-request', t`Text cannot hold the NUL character.`);
  const end = rowsAtEnd(admin.model, await access.scope(admin), steps);
  const where = all([end.where, ...(wanted.q ? [compare(field.column, 'icontains', wanted.q)] : [])]);
  const read = (sample?: number): Promise<(string | null)[][] | undefined> =>
    withinBudget(budget, (session) =>
      session.cells(compileDistinct(end.table, where, field.column, { values: MOST_VALUES + 1, sample })),
    );

  const whole =
    wanted.sampleOnly && !isSmall(steps.at(-1)?.relation.target ?? admin.model) ? undefined : await read();
  const texts = (whole ?? (await read(SAMPLE_ROWS)) ?? []).map(([text]) => text ?? '');
  const values = texts
    .slice(0, MOST_VALUES)
    .filter((text) => text.length <= LONGEST_VALUE)
    .map((text) => (field.type.element ? text : String(field.type.toWire(text))));
  return { values, more: !whole || values.length < texts.length };
}
