import type { Access } from '@teal/access';
import { accountByName } from '@teal/accounts';
import { type Entry, type EntryFilter, searchEntries, type Stretch } from '@teal/audit-log';
import type { LogEntry, LogFilter } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import { type Source, type Sources, STATE_SCHEMA, TealError } from '@teal/platform';
import { type HistoryReader, seesWhole } from '@teal/rows';
import type { ModelAdmin } from '@teal/site';
import { isAuditor, readerOf } from '../present-entry.js';
import { type Presented, presentLog } from './present-log.js';

/** Stands for Teal's own tables where a model's key is asked for. */
const TEALS_OWN = STATE_SCHEMA;

const refsOf = (admins: readonly ModelAdmin[]): ModelAdmin['model']['ref'][] =>
  admins.flatMap(({ model, renames }) => renames.namesOf(model.ref));

/** Words, of which those in double quotes stay together. */
function wordsOf(text = ''): string[] {
  return Array.from(text.matchAll(/"([^"]+)"|\S+/g), ([word, quoted]) => quoted ?? word);
}

function searchedText({ shown, texts }: Presented): string {
  const { user, address, trace, rowId, rowLabel, message, manyToMany } = shown;
  const linked = Object.values(manyToMany).flatMap(({ added, removed }) =>
    [...added, ...removed].map(({ label }) => label),
  );
  return [user, address, trace, rowId, rowLabel, message, ...texts, ...linked].join('\n').toLowerCase();
}

async function chosenModel(
  access: Access,
  { model, row, field }: LogFilter,
): Promise<ModelAdmin | undefined> {
  if (model === undefined || model === TEALS_OWN) {
    if (row !== undefined || field !== undefined)
      throw new TealError('bad-request', t`To filter by "row" or "field", also name a "model".`);
    if (model !== undefined && !isAuditor(access))
      throw new TealError('forbidden', t`You may not audit sign-ins, exports and rights.`);
    return undefined;
  }
  const admin = access.site.withKey(model);
  if (!admin) throw new TealError('not-found', t`There is no model "${model}".`);
  await access.require(admin, 'view');
  const subject =
    field === undefined ? undefined : (admin.model.fields.get(field) ?? admin.model.relations.get(field));
  if (field !== undefined && !(subject && access.shows(admin, subject)))
    throw new TealError(
      'bad-request',
      t`${translate(admin.model.label)} has no field "${field}" that you can use here.`,
    );
  return admin;
}

/** One person's search of one data source's log. Only what they may see can match, or decide how far it gets. */
export class LogSearch {
  private constructor(
    readonly source: Source,
    private readonly reader: HistoryReader,
    private readonly filter: EntryFilter,
    private readonly chosen: ModelAdmin | undefined,
    private readonly field: string | undefined,
  ) {}

  static async of(
    sources: Sources,
    access: Access,
    query: LogFilter,
    signal: AbortSignal,
  ): Promise<LogSearch> {
    const chosen = await chosenModel(access, query);
    const name = chosen?.model.ref.source ?? query.source ?? sources.main.name;
    if (name !== (query.source ?? name))
      throw new TealError(
        'bad-request',
        t`The model "${query.model}" is not in the source "${query.source}".`,
      );
    const source = await sources.open(name);

    const [viewed, restricted]: [ModelAdmin[], ModelAdmin[]] = [[], []];
    const words = wordsOf(query.q);
    const namesAll = access.actor.superuser && query.model === undefined;
    const candidates = chosen
      ? [chosen]
      : query.model === TEALS_OWN || (namesAll && words.length === 0)
        ? []
        : access.site.admins;
    for (const admin of candidates) {
      if (admin.model.ref.source !== name || !(await access.can(admin, 'view'))) continue;
      viewed.push(admin);
      if (!(await seesWhole(access, admin))) restricted.push(admin);
    }
    const account =
      query.user === undefined ? undefined : await accountByName(sources.main.ledger, query.user);
    const filter: EntryFilter = {
      row: chosen && query.row !== undefined ? { models: refsOf([chosen]), id: query.row } : undefined,
      among: namesAll
        ? undefined
        : { models: refsOf(viewed), schemas: !chosen && isAuditor(access) ? [STATE_SCHEMA] : [] },
      ...(account ? { userId: account.id } : { userName: query.user }),
      ...{
        action: query.action,
        jobId: query.job,
        changeId: query.change,
        from: query.from,
        until: query.until,
      },
      search: { words, unread: refsOf(restricted) },
    };
    return new LogSearch(source, readerOf(access, source, signal), filter, chosen, query.field);
  }

  stretches(before: string | undefined, wanted: number): AsyncIterable<Stretch> {
    return searchEntries(this.reader.ledger, this.filter, { before, wanted });
  }

  readonly present = async (entries: readonly Entry[]): Promise<LogEntry[]> => {
    const { chosen, field } = this;
    const words = this.filter.search?.words.map((word) => word.toLowerCase()) ?? [];
    const matches = (each: Presented): boolean => {
      const text = words.length > 0 ? searchedText(each) : '';
      return (
        words.every((word) => text.includes(word)) &&
        (field === undefined || Object.hasOwn(each.shown.labels, field))
      );
    };
    // Another table may have had one of the model's names.
    const own = entries.filter((entry) => chosen?.renames.isOf(chosen.model.ref, entry) ?? true);
    return (await presentLog(this.reader, own)).filter(matches).map(({ shown }) => shown);
  };
}
