import type { Form, FormRow, InlineContent, InlineDescription } from '@teal/contracts';
import { inside, type Place } from './place';
import { draftOfRow, type RowDraft } from './rowDraft';

/** The key of a page's own row. */
export const ROOT = 'row';

export interface InlinePage {
  /** The keys of its rows as they are now arranged, with the added ones. */
  keys: readonly string[];
  /** The keys of the rows that were read, in their stored order. */
  stored: readonly string[];
  more: boolean;
}

export interface InlineDraft {
  key: string;
  /** The key of the row that it belongs to. */
  parent: string;
  place: Place;
  description: InlineDescription;
  /** The first page that was read, with the forms that its rows name. */
  source: { content: InlineContent; forms: readonly Form[] } | undefined;
  /** Every page that was read, by offset, so that its edits outlast turning to another. */
  pages: ReadonlyMap<number, InlinePage>;
  offset: number;
  /** How many rows were ever added, which numbers their keys. */
  added: number;
  error: string | undefined;
}

/** All that is being edited on a page. A stored row has the same key each time that it is read. */
export interface Sheet {
  rows: ReadonlyMap<string, RowDraft>;
  inlines: ReadonlyMap<string, InlineDraft>;
  /** Whether a section, an inline or a row is unfolded, where someone or an error has decided. */
  folds: ReadonlyMap<string, boolean>;
  /** The row's key is being entered for a copy. */
  copying: boolean;
}

export const EMPTY_SHEET: Sheet = { rows: new Map(), inlines: new Map(), folds: new Map(), copying: false };

export function keyIn(
  parent: string,
  kind: 'field' | 'section' | 'inline' | 'row' | 'new',
  name: string | number,
): string {
  return `${parent}/${kind}:${encodeURIComponent(name)}`;
}

function found<Value>(map: ReadonlyMap<string, Value>, key: string): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error(`The form has no ${key}.`);
  return value;
}

export function rowOf(sheet: Sheet, key: string): RowDraft {
  return found(sheet.rows, key);
}

export function inlineOf(sheet: Sheet, key: string): InlineDraft {
  return found(sheet.inlines, key);
}

export function updateRow(sheet: Sheet, key: string, change: (draft: RowDraft) => RowDraft): Sheet {
  const draft = sheet.rows.get(key);
  return draft ? { ...sheet, rows: new Map(sheet.rows).set(key, change(draft)) } : sheet;
}

export function updateInline(sheet: Sheet, key: string, change: (draft: InlineDraft) => InlineDraft): Sheet {
  const draft = sheet.inlines.get(key);
  return draft ? { ...sheet, inlines: new Map(sheet.inlines).set(key, change(draft)) } : sheet;
}

export function withFold(sheet: Sheet, key: string, open: boolean): Sheet {
  return { ...sheet, folds: new Map(sheet.folds).set(key, open) };
}

/** The pages that were read, in order. */
export function pagesOf({ pages }: InlineDraft): InlinePage[] {
  return [...pages].sort(([a], [b]) => a - b).map(([, page]) => page);
}

export function rowsIn(sheet: Sheet, inline: InlineDraft): RowDraft[] {
  return pagesOf(inline).flatMap(({ keys }) => keys.map((key) => rowOf(sheet, key)));
}

type Position = Pick<RowDraft, 'key' | 'parent' | 'place'>;

/** Takes the server's rows into a sheet, copying its maps once however many rows there are. */
export class SheetReader {
  readonly #rows: Map<string, RowDraft>;
  readonly #inlines: Map<string, InlineDraft>;

  constructor(
    private readonly base: Sheet,
    private readonly forms: readonly Form[],
  ) {
    this.#rows = new Map(base.rows);
    this.#inlines = new Map(base.inlines);
  }

  get sheet(): Sheet {
    return { ...this.base, rows: this.#rows, inlines: this.#inlines };
  }

  readRow(position: Position, row: FormRow): this {
    const form = this.forms[row.form];
    if (!form) throw new Error(`The answer has no form ${row.form}.`);
    const inlines = row.inlines.map((description) => {
      const key = keyIn(position.key, 'inline', description.name);
      this.#inlines.set(key, {
        key,
        parent: position.key,
        place: inside(position.place, description.name),
        description,
        source: undefined,
        pages: new Map(),
        offset: 0,
        added: 0,
        error: undefined,
      });
      if (description.content) this.readPage(key, description.content);
      return key;
    });
    this.#rows.set(position.key, draftOfRow({ ...position, row, form, inlines }));
    return this;
  }

  /** Adds a page to an inline, unless it has it. The first one comes with the blank rows on offer. */
  readPage(key: string, content: InlineContent): this {
    const inline = this.#inlines.get(key);
    if (!inline || inline.pages.has(content.offset)) return this;
    const stored = content.rows.flatMap((row) => {
      const id = row.id ?? '';
      const rowKey = keyIn(key, 'row', id);
      // Someone else's insert can push a row that was already read onto the next page.
      if (this.#rows.has(rowKey)) return [];
      this.readRow({ key: rowKey, parent: key, place: inside(inline.place, id) }, row);
      return [rowKey];
    });
    const blanks = Array.from({ length: inline.source ? 0 : blanksOffered(content) }, (_, number) => {
      const rowKey = keyIn(key, 'new', number);
      this.readRow({ key: rowKey, parent: key, place: inside(inline.place, '') }, content.blank);
      return rowKey;
    });
    const page = { keys: [...stored, ...blanks], stored, more: content.more };
    this.#inlines.set(key, {
      ...inline,
      source: inline.source ?? { content, forms: this.forms },
      pages: new Map(inline.pages).set(content.offset, page),
      added: inline.added + blanks.length,
    });
    return this;
  }
}

function blanksOffered({ mayAdd, extra, minNum, maxNum, count, rows }: InlineContent): number {
  const stored = count.value ?? rows.length;
  const wanted = Math.max(0, minNum - stored) + extra;
  return mayAdd ? Math.max(0, Math.min(wanted, (maxNum ?? Infinity) - stored)) : 0;
}
