import type { Period } from '@teal/admin';
import type { Dates } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { Field, Table } from '@teal/model';
import { type Session, TealError } from '@teal/platform';
import {
  all,
  compare,
  compileDistinct,
  type Condition,
  type Day,
  dayAtWallTime,
  localDate,
  periodSpan,
  spanCondition,
  startOfDay,
  wallTime,
  type Zone,
} from '@teal/selection';
import type { Listing } from '../list/listing.js';
import { select } from '../select.js';
import { configuredPath } from '../shown.js';
import { type Budget, withinBudget } from '../within-budget.js';
import { rowsAtEnd } from './rows-at-end.js';

const PARTS = ['year', 'month', 'day'] as const;
/** Leaves out `infinity` and the years that no filter can name. */
const ALL_TIME = [
  { year: 1, month: 1, day: 2 },
  { year: 9999, month: 12, day: 31 },
] as const;
const MOST_CHOICES = 400;
const MOST_DAYS = 200_000;

/** Finds the days that have rows. */
interface Calendar {
  firstFrom(day: Day): Promise<Day | undefined>;
  last(): Promise<Day | undefined>;
}

/** Each question is one step into the column's index, however many rows there are. */
function probing(session: Session, table: Table, where: Condition, field: Field, zone: Zone): Calendar {
  const { column } = field;
  const edge = async (condition: Condition, descending: boolean): Promise<Day | undefined> => {
    const [found] = await select(session, {
      table,
      outputs: [],
      where: condition,
      order: [{ steps: [], column, descending }],
      limit: 1,
    });
    const text = found && String(column.type.toWire(found.sortValues[0] ?? ''));
    if (text === undefined) return undefined;
    return column.type.widget === 'timestamptz'
      ? zone.dayOf(Date.parse(text))
      : dayAtWallTime(Date.parse(text.slice(0, 10)));
  };
  return {
    firstFrom: (day) => edge(all([where, compare(column, 'gte', startOfDay(field, day, zone))]), false),
    last: () => edge(where, true),
  };
}

/** With no index, one pass over the rows answers every question. */
async function scanning(
  session: Session,
  table: Table,
  where: Condition,
  field: Field,
  zone: Zone,
): Promise<Calendar> {
  const days = (
    await session.cells(compileDistinct(table, where, localDate(field, zone), { values: MOST_DAYS }))
  ).map(([text]) => Date.parse(text ?? ''));
  const answer = (wall: number | undefined): Promise<Day | undefined> =>
    Promise.resolve(wall === undefined ? wall : dayAtWallTime(wall));
  return {
    firstFrom: (day) => answer(days.find((each) => each >= wallTime(day))),
    last: () => answer(days.at(-1)),
  };
}

const partBelow = ({ year, month }: Period): (typeof PARTS)[number] =>
  year === undefined ? 'year' : month === undefined ? 'month' : 'day';

/** Goes down for as long as all rows share one year or month, unless the address chose the level. */
async function explore(calendar: Calendar, chosen: Period): Promise<Pick<Dates, 'within' | 'choices'>> {
  let found = await calendar.firstFrom(ALL_TIME[0]);
  const last = chosen.year === undefined ? await calendar.last() : undefined;
  const within =
    found && last?.year === found.year
      ? { year: found.year, ...(last.month === found.month && { month: found.month }) }
      : chosen;
  const choices: Period[] = [];
  while (found && choices.length < MOST_CHOICES) {
    const choice = { ...within, [partBelow(within)]: found[partBelow(within)] };
    choices.push(choice);
    found = await calendar.firstFrom(periodSpan(found.year, choice.month, choice.day)[1]);
  }
  return { within, choices };
}

function calendarChoices({ year, month }: Period, zone: Zone): number[] {
  const upTo = (count: number, first: number): number[] =>
    Array.from({ length: count }, (_, index) => first + index);
  if (year === undefined) return upTo(10, zone.dayOf(Date.now()).year - 8);
  return upTo(month === undefined ? 12 : dayAtWallTime(wallTime({ year, month: month + 1, day: 0 })).day, 1);
}

/** The next level of the date hierarchy, in the viewer's time zone. */
export async function listDates(budget: Budget, listing: Listing): Promise<Dates> {
  const { access, admin, query, zone } = listing;
  const { dateHierarchy: name, dateHierarchyChoices: source } = admin.options;
  const path = name === undefined ? undefined : await configuredPath(access, admin, name);
  const field = path?.field;
  if (!path || !field) throw new TealError('bad-request', t`This list has no date hierarchy.`);
  const where = await listing.where(
    (each) => each.path === name && PARTS.some((part) => part === each.lookup),
  );

  const [year, month, day] = PARTS.map((part) => query[`${name}__${part}`]).map((text) =>
    typeof text === 'string' ? Number(text) : undefined,
  );
  const chosen: Period = year === undefined ? {} : { year, month };
  const withDay = (within: Period): Period => (chosen.month === undefined ? within : { ...within, day });
  const fromNumbers = (numbers: readonly number[], timedOut: boolean): Dates => ({
    within: withDay(chosen),
    choices: numbers.map((number) => ({ ...chosen, [partBelow(chosen)]: number })),
    timedOut,
  });
  const given =
    source === 'calendar' ? calendarChoices(chosen, zone) : await source?.({ ...access.request, ...chosen });
  if (given) return fromNumbers(given, false);

  const end = rowsAtEnd(admin.model, where, path.steps);
  const inPeriod = all([
    end.where,
    spanCondition(field, year === undefined ? ALL_TIME : periodSpan(year, month), zone),
  ]);
  const open = field.column.indexing.ordered ? probing : scanning;
  const found = await withinBudget(budget, async (session) =>
    explore(await open(session, end.table, inPeriod, field, zone), chosen),
  ).catch(listing.blameParameters);
  return found
    ? { ...found, within: withDay(found.within), timedOut: false }
    : fromNumbers(calendarChoices(chosen, zone), true);
}
