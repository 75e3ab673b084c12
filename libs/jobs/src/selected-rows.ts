import type { Access } from '@teal/access';
import { type ListQuery, routes, type Selection } from '@teal/contracts';
import { t } from '@teal/i18n';
import { columnsOf, type Model, parseRowId, type StoredRow } from '@teal/model';
import { FieldErrors, TealError } from '@teal/platform';
import { Listing } from '@teal/rows';
import { all, type Condition, EVERY_ROW, matching, not } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';

/** Ignoring one of these would select more rows than was meant. */
const REFUSED = ['limit', 'page', 'cursor', 'picker'];

function listQueryOf(selection: Selection): ListQuery {
  const given = Object.entries('filter' in selection ? selection.filter : {});
  const refused = given.find(([name]) => REFUSED.includes(name));
  if (refused) {
    throw new TealError(
      'bad-request',
      t`A selection's filter takes no "${refused[0]}"; to act on one page, send its ids.`,
    );
  }
  const parsed = routes.listRows.query.safeParse(
    Object.fromEntries(
      given.map(([name, value]) => [name, Array.isArray(value) ? value.map(String) : String(value)]),
    ),
  );
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new TealError(
    'bad-request',
    t`The parameter "${String(issue?.path[0])}" cannot be applied. ${issue?.message}`,
  );
}

function keysOf(model: Model, ids: readonly (string | number)[], member: string): StoredRow[] {
  return ids.map((id, index) => {
    const key = parseRowId(model, String(id));
    if (!key) throw FieldErrors.of([`selection.${member}.${index}`], t`No row could have this id.`);
    return key;
  });
}

/** What a selection means for one person. */
export class SelectedRows {
  /** The list that it was made in; for ticked rows, the whole list. */
  readonly listing: Listing;

  /** `now` is what a filter such as "today" goes by, so that time does not move rows out of it. */
  constructor(
    access: Access,
    private readonly admin: ModelAdmin,
    private readonly selection: Selection,
    now?: Date,
  ) {
    this.listing = new Listing(access, admin, listQueryOf(selection), undefined, now);
  }

  /** The keys that were ticked, if any were. */
  ticked(): StoredRow[] | undefined {
    return 'ids' in this.selection ? keysOf(this.admin.model, this.selection.ids, 'ids') : undefined;
  }

  /** Its rows, within the person's scope. */
  async where(): Promise<Condition> {
    const { model } = this.admin;
    const [key, ticked] = [columnsOf(model.key), this.ticked()];
    const except = 'filter' in this.selection ? keysOf(model, this.selection.except ?? [], 'except') : [];
    return all([
      await this.listing.where(),
      ticked ? matching(key, ticked) : EVERY_ROW,
      except.length > 0 ? not(matching(key, except)) : EVERY_ROW,
    ]);
  }
}
