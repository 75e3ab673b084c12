import type { Access } from '@teal/access';
import type { DataReader, ListParameters, StoredValues } from '@teal/admin';
import { type Row, routes } from '@teal/contracts';
import { t } from '@teal/i18n';
import { DEFAULT_SOURCE } from '@teal/model';
import { type Session, type Sources, TealError } from '@teal/platform';
import { exactCount, Listing, listRows, readRowDetail } from '@teal/rows';
import { compileGroups } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { findModel } from './find-model.js';

const USUAL_GROUPS = 100;

/** Runs work in a transaction of the model's source. */
export type InSession = <T>(admin: ModelAdmin, work: (session: Session) => Promise<T>) => Promise<T>;

export interface Reading {
  readonly access: Access;
  /** Where a table's name is looked for first. */
  readonly source: string;
  readonly read: InSession;
  readonly signal: AbortSignal;
}

/** Each call has a read-only transaction of its own, so a handler that waits for something else holds no connection. */
export function readingOf(
  sources: Sources,
  { access, signal }: Pick<Reading, 'access' | 'signal'>,
  source: string = DEFAULT_SOURCE,
): Reading {
  return { access, source, signal, read: (admin, work) => sources.of(admin).data.read(work, { signal }) };
}

export function storedValues({ id, label, values, links }: Row): StoredValues {
  return { id, label, values, links };
}

function listingOf(access: Access, admin: ModelAdmin, parameters: ListParameters): Listing {
  const texts = Object.entries(parameters).map(([name, value]): [string, string | string[]] => {
    // Leaving the filter out would widen the list, most likely to every row.
    if ([value].flat().some((each: unknown) => each === undefined || each === null))
      throw new Error(`"data" was given no value for "${name}"; use __isnull to match NULL.`);
    const text = (each: unknown): string => (each instanceof Date ? each.toISOString() : String(each));
    return [name, Array.isArray(value) ? value.map(text) : text(value)];
  });
  const { data, error } = routes.listRows.query.safeParse(Object.fromEntries(texts));
  if (data) return new Listing(access, admin, data);
  const [issue] = error.issues;
  throw new TealError(
    'bad-request',
    t`The parameter "${String(issue?.path[0])}" cannot be applied. ${issue?.message}`,
  );
}

export function dataReader({ access, source, read, signal }: Reading): DataReader {
  // Not async, so that calls reach `read` in the order in which they were made.
  const viewing = <T>(
    target: unknown,
    work: (session: Session, admin: ModelAdmin) => Promise<T>,
  ): Promise<T> => {
    const admin = findModel(access, target, source);
    return read(admin, async (session) => {
      await access.require(admin, 'view');
      return work(session, admin);
    });
  };
  return {
    list: (target, parameters = {}) =>
      viewing(target, async (session, admin) => {
        const listing = listingOf(access, admin, parameters);
        const { rows, count, next } = await listRows({ read: (work) => work(session) }, listing, signal);
        return { rows: rows.map(storedValues), count: { value: count.value, exact: count.exact }, next };
      }),
    count: (target, parameters = {}) =>
      viewing(target, async (session, admin) => {
        const listing = listingOf(access, admin, parameters);
        return exactCount(session, admin.model.table, await listing.where()).catch(listing.blameParameters);
      }),
    countBy: (target, name, parameters = {}) =>
      viewing(target, async (session, admin) => {
        const listing = listingOf(access, admin, parameters);
        const { field, steps } = await access.resolve(admin, name);
        if (!field || steps.length > 0)
          throw new TealError(
            'bad-request',
            t`Rows can be counted only by a field of their own, not by "${name}".`,
          );
        const groups = compileGroups({
          ...{ table: admin.model.table, where: await listing.where(), hops: [], columns: [field.column] },
          limit: listing.query.limit ?? USUAL_GROUPS,
        });
        const found = await session.cells(groups).catch(listing.blameParameters);
        return found.map(([text = null, count]) => ({
          value: text === null ? null : field.type.toWire(text),
          count: Number(count),
        }));
      }),
    get: (target, id) =>
      viewing(target, async (session, admin) =>
        storedValues(await readRowDetail(session, access, admin, String(id))),
      ),
  };
}
