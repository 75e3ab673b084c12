import type { FormRow, InlineContent, InlineDescription } from '@teal/contracts';
import { translate } from '@teal/i18n';
import type { StoredRow } from '@teal/model';
import { Session } from '@teal/platform';
import { firstLinks, joinFilter } from '@teal/rows';
import { type BoundInline, optionValue } from '@teal/site';
import type { Purpose, ResolvedForm } from '../form/form.js';
import { formOf } from '../form/resolve-form.js';
import { mayReorder } from '../inline-grants.js';
import { inlineLimits } from '../inline-rows.js';
import { Place } from '../place.js';
import { FormTable, shownEntries } from './describe-form.js';
import { initialExtras, initialValues } from './initial-values.js';
import { inlineWindow, isCheap } from './inline-window.js';
import { storedValues } from './stored-values.js';
import { tableColumns } from './table-columns.js';

/** How many inlines one answer reads; the others are fetched when someone opens them. */
const MOST_READ = 40;
const MOST_AUTOMATIC = 3;
const DEEPEST_READ = 4;

/** Describes rows with their forms and inlines, for one answer. */
export class RowDescriber {
  readonly table = new FormTable();
  private reads = 0;

  constructor(private readonly session: Session) {}

  async blank(place: Place, depth: number, address?: string): Promise<FormRow> {
    const form = await formOf(place);
    return {
      ...{ id: null, label: translate(place.within?.inline.label ?? place.model.label), mayDelete: true },
      ...(await initialValues(this.session, place, form, address)),
      form: await this.table.indexOf(place, form),
      inlines: await this.inlines(place, depth),
    };
  }

  /** The places are of one model. A row that has gone meanwhile is left out. */
  async stored(places: readonly Place[], depth: number, purpose: Purpose = 'page'): Promise<FormRow[]> {
    const forms = new Map<Place, ResolvedForm>();
    for (const place of places) forms.set(place, await formOf(place, purpose));
    const rows: FormRow[] = [];
    for (const [place, row] of await storedValues(this.session, forms)) {
      const form = await formOf(place, purpose);
      rows.push({
        ...row,
        values: { ...row.values, ...initialExtras(form) },
        form: await this.table.indexOf(place, form),
        mayDelete: await place.may('delete'),
        manyToMany: await this.links(place, form),
        inlines: purpose === 'page' ? await this.inlines(place, depth) : [],
      });
    }
    return rows;
  }

  async content(parent: Place, inline: BoundInline, offset: number, depth: number): Promise<InlineContent> {
    const { places, ...window } = await inlineWindow(this.session, parent, inline, offset);
    const blank = parent.child(inline);
    const mayAdd = await blank.may('add');
    const { options, admin } = inline;
    const right = parent.row ? 'change' : 'add';
    const forms = await Promise.all([...places.slice(0, 1), blank].map((place) => formOf(place)));
    return {
      ...window,
      ...(await inlineLimits(parent, inline)),
      blank: await this.blank(blank, depth + 1),
      rows: await this.stored(places, depth + 1),
      columns: tableColumns(blank, forms),
      mayAdd,
      extra: mayAdd ? await optionValue(options.extra ?? 0, parent.asParent) : 0,
      orderable: mayReorder(parent.access, inline, right) && (await blank.may(right)),
      showChangeLink: (options.showChangeLink ?? false) && !admin.host && !admin.borrowed,
    };
  }

  private async links({ row, within }: Place, form: ResolvedForm): Promise<FormRow['manyToMany']> {
    const found = new Map<string, FormRow['manyToMany'][string]>();
    for (const entry of within?.inline.automatic ? [] : shownEntries(form))
      if (row && entry.kind === 'many-to-many')
        found.set(entry.name, await firstLinks(this.session, entry.reach, row));
    return Object.fromEntries(found);
  }

  private isReadNow({ row }: Place, inline: BoundInline, index: number, depth: number): boolean {
    if (inline.automatic) return depth === 0 && index < MOST_AUTOMATIC && (!row || isCheap(inline));
    // A new row's inlines take no query, and the page needs their limits.
    return depth === 0 || (depth < DEEPEST_READ && (!row || this.reads++ < MOST_READ));
  }

  private async inlines(place: Place, depth: number): Promise<InlineDescription[]> {
    const described: InlineDescription[] = [];
    for (const [index, inline] of (await place.inlines()).entries()) {
      const { name, label, labelPlural, layout, automatic, admin, options } = inline;
      const listed = !admin.host && !admin.borrowed && (await place.access.can(admin, 'view'));
      described.push({
        ...{ name, layout, automatic, classes: [...(options.classes ?? [])] },
        label: translate(label),
        labelPlural: translate(labelPlural),
        model: listed ? admin.key : null,
        filter: (listed && place.row && filterOf(inline, place.row)) || null,
        content: this.isReadNow(place, inline, index, depth)
          ? await this.content(place, inline, 0, depth)
          : null,
      });
    }
    return described;
  }
}

function filterOf(
  { admin, pairs, constants }: BoundInline,
  row: StoredRow,
): Record<string, string> | undefined {
  const filter = joinFilter(admin.model, pairs, row);
  const fixed = [...constants].map(
    ([field, text]) => [`${field.name}__exact`, String(field.type.toWire(text))] as const,
  );
  return filter && { ...filter, ...Object.fromEntries(fixed) };
}
