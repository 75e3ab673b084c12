import type { Access } from '@teal/access';
import { type Author, recordExport } from '@teal/audit-log';
import type { ExportQuery } from '@teal/contracts';
import { translate } from '@teal/i18n';
import type { Database, ReadOptions, Session } from '@teal/platform';
import { exactCount, Listing } from '@teal/rows';
import { compileSelect, type Select } from '@teal/selection';
import { type Format, MEDIA_TYPES, type TableRow, writeTable } from '@teal/sheets';
import type { ModelAdmin } from '@teal/site';
import { type NamedColumn, shownColumns, storedColumns } from './export-columns.js';
import { type RowTexts, rowTexts } from './row-texts.js';

const FIRST_FETCH = 20;
const MOST_FETCHED = 1000;
/** Rows are fetched so many at a time that they have about this many characters. */
const FETCH_CHARACTERS = 250_000;

/** For each fetch of an export that no request waits for. The first may have to sort every row. */
export const UNHURRIED_MS = 30 * 60_000;

/** A file on its way, and how many rows have gone into it so far. */
export type Content = AsyncIterable<Uint8Array> & { readonly rows: number };

/** One person's list as a file. */
export class ListExport {
  private constructor(
    readonly listing: Listing,
    readonly format: Format,
    private readonly bom: boolean,
    readonly columns: readonly NamedColumn[],
    private readonly select: Omit<Select, 'limit'>,
    private readonly texts: RowTexts,
    private readonly query: ExportQuery,
  ) {}

  static async of(access: Access, admin: ModelAdmin, query: ExportQuery): Promise<ListExport> {
    const { format = 'csv', values, bom, ...list } = query;
    await access.require(admin, 'view');
    const listing = new Listing(access, admin, list);
    const columns =
      values === 'shown'
        ? await shownColumns(listing)
        : await storedColumns(listing, [list.columns ?? []].flat());
    const texts = await rowTexts(listing, columns);
    const { outputs, joins } = texts;
    const [where, order] = [await listing.where(), await listing.order()];
    const select = { table: admin.model.table, outputs, joins, where, order };
    return new ListExport(listing, format, bom !== 'false', columns, select, texts, query);
  }

  get file(): { name: string; type: string } {
    const stem = translate(this.listing.admin.model.labelPlural)
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
    return {
      name: `${stem}-${new Date().toISOString().slice(0, 10)}.${this.format}`,
      type: MEDIA_TYPES[this.format],
    };
  }

  /** Writes its audit entry, in a transaction on the model's ledger. */
  record(session: Session, author: Author): Promise<void> {
    const { ref, labelPlural } = this.listing.admin.model;
    return recordExport(session, author, {
      label: labelPlural,
      model: ref,
      format: this.format,
      query: this.query,
    });
  }

  /** How many rows match, counting no further than `atMost`. */
  count(data: Database, limits: ReadOptions, atMost?: number): Promise<number> {
    const { table, where } = this.select;
    return data
      .read((session) => exactCount(session, table, where, atMost), limits)
      .catch(this.listing.blameParameters);
  }

  /** Lends out the file's content, whose rows all come from one snapshot. */
  write<T>(data: Database, limits: ReadOptions, use: (content: Content) => Promise<T>): Promise<T> {
    const { columns, listing } = this;
    const read = (session: Session): Promise<T> => {
      const batches = this.batches(session, (rows) => (content.rows += rows));
      const table = { name: translate(listing.admin.model.labelPlural), columns, batches };
      const content = Object.assign(writeTable(table, { format: this.format, bom: this.bom }), { rows: 0 });
      return use(content);
    };
    return data.read(read, limits).catch(listing.blameParameters);
  }

  private async *batches(session: Session, tally: (rows: number) => void): AsyncGenerator<TableRow[]> {
    const { text, values, decode } = compileSelect({ ...this.select, limit: Number.MAX_SAFE_INTEGER });
    // A cursor is otherwise planned for its first rows.
    await session.query('SET LOCAL cursor_tuple_fraction = 1');
    await session.cells({ text: `DECLARE teal_export NO SCROLL CURSOR FOR ${text}`, values });
    for (let count = FIRST_FETCH; ;) {
      const cells = await session.cells({ text: `FETCH ${count} FROM teal_export`, values: [] });
      const rows = await this.texts.of(session, cells.map(decode));
      tally(rows.length);
      yield rows;
      if (cells.length < count) return;
      let characters = 1;
      for (const row of cells) for (const cell of row) characters += cell?.length ?? 0;
      count = Math.min(MOST_FETCHED, 4 * count, Math.ceil((count * FETCH_CHARACTERS) / characters));
    }
  }
}
