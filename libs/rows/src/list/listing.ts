import { type Access, variablesOf } from '@teal/access';
import type { Paginator } from '@teal/admin';
import { listParameterNames, type ListQuery } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { ValueError } from '@teal/model';
import { asSqlError, isDataError, TealError } from '@teal/platform';
import {
  all,
  any,
  type Condition,
  type FilterParameter,
  isEveryRow,
  lookupCondition,
  queryCondition,
  readFilterParameters,
  type ResolvedPath,
  type SortTerm,
  takesList,
  Zone,
} from '@teal/selection';
import { type ModelAdmin, optionValue } from '@teal/site';
import { type ListColumn, listColumns, type ListColumns } from '../columns/list-columns.js';
import { customChoices } from '../filters/list-filters.js';
import { limitLength, ValueLists } from './filter-values.js';
import { searchOf } from './search.js';
import { defaultOrder, requestedOrder } from './sorting.js';

const MOST_FILTERS = 200;

/** One thing in the address that narrows the list. */
export interface Narrowing {
  readonly use: 'search' | 'filter';
  /** A filter's path and lookup. */
  readonly path?: string;
  readonly lookup?: string;
  readonly condition: Condition;
}

/** One person's request for one list: what its parameters mean under the access rules. */
export class Listing {
  readonly zone: Zone;
  private parts: Promise<Narrowing[]> | undefined;
  private available: Promise<ListColumns> | undefined;

  constructor(
    readonly access: Access,
    readonly admin: ModelAdmin,
    readonly query: ListQuery,
    /** What the query's `picker` stands for. */
    private readonly picked?: Condition,
    /** What "now" and "today" go by, if not the clock. */
    now?: Date,
  ) {
    if (query.picker !== undefined && !picked)
      throw new TealError('bad-request', t`"picker" cannot be used here.`);
    this.zone = now ? Zone.named(query.tz).stoppedAt(now) : Zone.named(query.tz);
  }

  async scope(): Promise<Condition> {
    const scope = await (this.query.trash === 'true'
      ? this.access.trash(this.admin)
      : this.access.scope(this.admin));
    return this.picked ? all([scope, this.picked]) : scope;
  }

  narrowings(): Promise<Narrowing[]> {
    return (this.parts ??= this.readNarrowings());
  }

  /** The list's rows. `ignoring` leaves out some filters, as a facet does its own. */
  async where(ignoring?: (narrowing: Narrowing) => boolean): Promise<Condition> {
    const narrowings = (await this.narrowings()).filter((each) => !ignoring?.(each));
    return all([await this.scope(), ...narrowings.map(({ condition }) => condition)]);
  }

  async isFiltered(): Promise<boolean> {
    return (await this.narrowings()).length > 0;
  }

  async columns(): Promise<readonly ListColumn[]> {
    const names = [this.query.columns ?? []].flat();
    if (names.length === 0) return (await this.allColumns()).configured;
    const offered = await this.offeredColumns();
    return [...new Set(names)].map((name) => {
      const column = offered.find((each) => each.name === name);
      if (!column) throw new TealError('bad-request', t`This list has no column "${name}".`);
      return column;
    });
  }

  async order(): Promise<SortTerm[]> {
    const { access, admin, query } = this;
    return query.o
      ? requestedOrder(access, admin, query.o, await this.offeredColumns())
      : defaultOrder(access, admin);
  }

  paginator(): Promise<Paginator> {
    return optionValue(this.admin.options.paginator ?? {}, this.access.request);
  }

  /** Only PostgreSQL can judge a value for a type such as inet, or a regular expression, and it does so by failing the statement. */
  readonly blameParameters = async (error: unknown): Promise<never> => {
    const sql = asSqlError(error);
    if (!isDataError(sql) || !(this.query.cursor ?? (await this.isFiltered()))) throw error;
    const cause =
      sql?.code === '2201B'
        ? tAs('before an error that PostgreSQL words')`A filter has an ${sql.message}.`
        : t`A filter or the cursor holds a value that does not fit its field's type.`;
    throw new TealError('bad-request', cause);
  };

  private allColumns(): Promise<ListColumns> {
    return (this.available ??= listColumns(this.access, this.admin));
  }

  private async offeredColumns(): Promise<ListColumn[]> {
    const columns = await this.allColumns();
    return [...columns.configured, ...(await columns.others())];
  }

  private async readNarrowings(): Promise<Narrowing[]> {
    const { access, admin, query, zone } = this;
    const given = Object.entries(query).flatMap(([name, value]) =>
      listParameterNames.has(name) ? [] : [[limitLength(name), [value].flat().map(String)] as const],
    );
    if (given.flatMap(([, texts]) => texts).length > MOST_FILTERS)
      throw new TealError('bad-request', t`Use at most ${MOST_FILTERS} filters.`);

    const narrowings: Narrowing[] = [];
    const search = await searchOf(access, admin, query.q, zone);
    if (!isEveryRow(search)) narrowings.push({ use: 'search', condition: search });
    const lists = new ValueLists();
    for (const filter of readFilterParameters(new Map(given))) {
      narrowings.push({
        use: 'filter',
        path: filter.path,
        lookup: filter.lookup,
        condition: await this.filterCondition(filter, lists),
      });
    }
    if (query.where?.trim()) {
      const context = {
        resolve: (text: string) => access.resolve(admin, text),
        allow: this.allow.bind(this),
        zone,
        variables: variablesOf(access.actor),
      };
      narrowings.push({ use: 'filter', condition: await queryCondition(query.where, context) });
    }
    return narrowings;
  }

  private async filterCondition(
    { path: text, lookup, alternatives }: FilterParameter,
    lists: ValueLists,
  ): Promise<Condition> {
    const refuse = (reason: string): TealError =>
      new TealError('bad-request', t`The filter ${text}__${lookup} cannot be applied. ${reason}`);
    if (lookup === 'choice') {
      const choices = await customChoices(this.access, this.admin, text);
      const chosen = alternatives.map(
        ([value]) => choices?.find((choice) => choice.value === value)?.condition,
      );
      if (chosen.every((condition) => condition !== undefined)) return any(chosen);
      throw refuse(
        choices
          ? t`Choose one of: ${choices.map((choice) => choice.value).join(', ')}.`
          : t`This list has no such filter.`,
      );
    }
    const path = await this.access.resolve(this.admin, text);
    const conditions: Condition[] = [];
    for (const texts of alternatives) {
      const values = (takesList(path, lookup) ? lists.read(texts[0] ?? '') : texts).map(limitLength);
      await this.allow(path, lookup, values);
      try {
        conditions.push(lookupCondition(path, lookup, values, this.zone));
      } catch (error) {
        throw error instanceof ValueError ? refuse(error.message) : error;
      }
    }
    return any(conditions);
  }

  private async allow(
    { steps, field }: ResolvedPath,
    lookup: string,
    values: readonly string[],
  ): Promise<void> {
    const { lookupAllowed } = this.admin.options;
    // In one spelling, so that `publisher__name` cannot get round a rule about `publisher.name`.
    const path = [...steps.map((step) => step.relation.name), ...(field ? [field.name] : [])].join('.');
    if (lookupAllowed && !(await lookupAllowed({ ...this.access.request, path, lookup, values }))) {
      throw new TealError('bad-request', t`This list does not allow filtering by ${path}__${lookup}.`);
    }
  }
}
