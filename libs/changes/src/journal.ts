import type { Action, Change, InlineChange, LinkChange } from '@teal/audit-log';
import { columnsOf, rowId, type StoredRow } from '@teal/model';
import { Session } from '@teal/platform';
import { selectWhole } from '@teal/rows';
import { matching } from '@teal/selection';
import type { BoundInline, ModelAdmin } from '@teal/site';
import { describeChange } from './describe-change.js';

/** One row's entry, while its transaction may still change the row. */
export interface Note {
  readonly admin: ModelAdmin;
  readonly action: Action;
  readonly before: StoredRow | undefined;
  /** As it was last seen; absent once it is deleted. */
  after: StoredRow | undefined;
  message?: string;
  readonly links: LinkChange[];
  readonly inlines: { readonly inline: BoundInline; readonly note: Note }[];
}

const keyOf = ({ model }: ModelAdmin, row: StoredRow): string => `${model.table.oid} ${rowId(model, row)}`;

/** Gathers what one write does, so that each row gets one entry however many steps and hooks touch it. */
export class Journal {
  private readonly notes: Note[] = [];
  private readonly open = new Map<string, Note>();

  /** A row that this write has added or restored, or may change. */
  saved(
    admin: ModelAdmin,
    action: Exclude<Action, 'delete'>,
    before: StoredRow | undefined,
    after: StoredRow,
  ): Note {
    const note = this.open.get(keyOf(admin, after)) ?? this.begin(admin, action, before);
    note.after = after;
    // A keyless row cannot be found again.
    if (admin.model.key.length > 0) this.open.set(keyOf(admin, after), note);
    return note;
  }

  /** Whether this write has touched the row, and will read it again. */
  isOpen(admin: ModelAdmin, row: StoredRow): boolean {
    return this.open.has(keyOf(admin, row));
  }

  deleted(admin: ModelAdmin, row: StoredRow): Note {
    const earlier = this.open.get(keyOf(admin, row));
    if (earlier) earlier.after = row;
    this.open.delete(keyOf(admin, row));
    return this.begin(admin, 'delete', row);
  }

  /** Reads the rows once more, for what triggers and hooks did after their own statements, and empties the journal. */
  async changes(session: Session): Promise<Change[]> {
    const open = [...this.open.values()];
    for (const model of new Set(open.map(({ admin }) => admin.model))) {
      const notes = open.filter(({ admin }) => admin.model === model);
      const where = matching(
        columnsOf(model.key),
        notes.flatMap(({ after }) => after ?? []),
      );
      const now = new Map(
        (await selectWhole(session, model, { where, limit: notes.length })).map((row) => [
          rowId(model, row),
          row,
        ]),
      );
      for (const note of notes) note.after = note.after && (now.get(rowId(model, note.after)) ?? note.after);
    }
    this.open.clear();
    const described = new Map<Note, Change<Action> | undefined>();
    const describe = (note: Note): Change<Action> | undefined => {
      if (described.has(note)) return described.get(note);
      // A row can be an inline of itself.
      described.set(note, undefined);
      const inlines = note.inlines.flatMap(
        ({ inline: { label, options }, note: child }): InlineChange | [] => {
          const change = describe(child);
          const guarded = options.getQueryset !== undefined || options.hasViewPermission !== undefined;
          return change
            ? {
                action: change.action,
                model: change.model,
                modelLabel: label,
                id: change.rowId,
                label: change.rowLabel,
                guarded,
              }
            : [];
        },
      );
      return described.set(note, describeChange(note.admin, note.action, { ...note, inlines })).get(note);
    };
    return this.notes.splice(0).flatMap((note) => describe(note) ?? []);
  }

  private begin(admin: ModelAdmin, action: Action, before: StoredRow | undefined): Note {
    const note = { admin, action, before, after: undefined, links: [], inlines: [] };
    this.notes.push(note);
    return note;
  }
}
