import type { Overview } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { type Field, fieldWithRole } from '@teal/model';
import type { Session } from '@teal/platform';
import { all, compileGroups, dayAtWallTime, localDate, spanCondition, wallTime } from '@teal/selection';
import { isSmall } from '@teal/site';
import { configuredCount, estimate, quickCount } from '../counts/quick-count.js';
import type { Listing } from '../list/listing.js';
import { type Budget, withinBudget } from '../within-budget.js';

const DAYS = 30;
const DAY_MS = 86_400_000;
/** In the planner's units: some tens of milliseconds. */
const MOST_COST = 5000;

const isDate = ({ column }: Field): boolean =>
  ['date', 'timestamp', 'timestamptz'].includes(column.type.widget);

/** The date hierarchy's field, or else the one that says when a row was made. */
async function datingField({ access, admin }: Listing): Promise<Field | undefined> {
  const { model, options } = admin;
  const byName = [...model.fields.values()].filter(({ name }) =>
    /^(date_?)?(created?|inserted|added)/i.test(name),
  );
  for (const name of [
    options.dateHierarchy,
    fieldWithRole(model, 'created')?.name,
    ...byName.map((each) => each.name),
  ]) {
    const path = name === undefined ? undefined : await access.tryResolve(admin, name);
    if (path?.field && path.steps.length === 0 && isDate(path.field)) return path.field;
  }
  return undefined;
}

async function readTrend(session: Session, listing: Listing): Promise<Overview['trend']> {
  const { admin, zone } = listing;
  const { table } = admin.model;
  const field = await datingField(listing);
  if (!field || !(isSmall(admin.model) || field.column.indexing.ordered)) return null;

  const first = wallTime(zone.dayOf(Date.now())) - (DAYS - 1) * DAY_MS;
  const span = [dayAtWallTime(first), dayAtWallTime(first + DAYS * DAY_MS)] as const;
  const where = all([await listing.where(), spanCondition(field, span, zone)]);
  if (((await estimate(session, table, where))?.cost ?? Infinity) > MOST_COST) return null;

  const groups = compileGroups({
    table,
    where,
    hops: [],
    columns: [localDate(field, zone)],
    limit: DAYS + 1,
  });
  const counts = new Map((await session.cells(groups)).map(([day, count]) => [day, Number(count)]));
  const days = Array.from({ length: DAYS }, (_, index) => {
    const day = new Date(first + index * DAY_MS).toISOString().slice(0, 10);
    return { day, count: counts.get(day) ?? 0 };
  });
  return { label: translate(field.label), days };
}

/** What a model's card shows. The planner is asked before each statement, and what it finds dear is left out. */
export async function readOverview(budget: Budget, listing: Listing): Promise<Overview> {
  const { model, options } = listing.admin;
  const [given, where] = [await configuredCount(listing), await listing.where()];
  const known = { atLeast: 0, searched: false, mayCount: options.listCount !== 'estimated' };
  const overview: Overview = { count: given ?? { value: null, exact: false }, trend: null };
  await withinBudget(budget, async (session) => {
    if (!given) overview.count = await quickCount(session, model.table, where, known);
    overview.trend = await readTrend(session, listing);
  });
  return overview;
}
