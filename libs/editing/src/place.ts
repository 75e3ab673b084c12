import { Access, type Right } from '@teal/access';
import type { FormOptions, FormRequest, ParentRequest, TableRow } from '@teal/admin';
import { inSentence, t } from '@teal/i18n';
import { type Model, plural, type StoredRow } from '@teal/model';
import { TealError } from '@teal/platform';
import { type BoundInline, inlinesOf, type ModelAdmin, optionValue, sharedAdmin } from '@teal/site';
import { ownInline, parentSubjects, relationsOf, tieGuard } from './inline-grants.js';

export type Layer = FormOptions<TableRow, TableRow, string, string>;

const HOOKS = {
  view: 'hasViewPermission',
  add: 'hasAddPermission',
  change: 'hasChangePermission',
  delete: 'hasDeletePermission',
} as const;

/** A row, or a new one, where one person meets it: on its own page, or in an inline of another place. */
export class Place {
  private readonly rights = new Map<Right, Promise<boolean>>();
  private made: TableRow | undefined;

  constructor(
    readonly access: Access,
    readonly admin: ModelAdmin,
    readonly row?: StoredRow,
    readonly within?: { readonly inline: BoundInline; readonly parent: Place },
  ) {}

  get model(): Model {
    return this.admin.model;
  }

  /** The options that hold here: the model's own, and then the inline's. */
  get layers(): readonly Layer[] {
    return this.within ? [this.admin.options, this.within.inline.options] : [this.admin.options];
  }

  /** The stored row as hooks receive it. It is made only when one asks for it. */
  get object(): TableRow | undefined {
    return this.row && (this.made ??= this.model.lifecycle.materialize(this.row) as TableRow);
  }

  get request(): FormRequest<TableRow, TableRow> {
    const [own, parents] = [
      (): TableRow | undefined => this.object,
      (): TableRow | undefined => this.within?.parent.object,
    ];
    return {
      ...this.access.request,
      get row() {
        return own();
      },
      get parent() {
        return parents();
      },
    };
  }

  /** What the options of this place's inlines receive. */
  get asParent(): ParentRequest<TableRow> {
    return { ...this.access.request, parent: this.object };
  }

  child(inline: BoundInline, row?: StoredRow): Place {
    return new Place(this.access, inline.admin, row, { inline, parent: this });
  }

  /** Without a row, whether the person has the right on any row here. */
  may(right: Right): Promise<boolean> {
    const answer = this.rights.get(right) ?? this.decide(right);
    this.rights.set(right, answer);
    return answer;
  }

  async require(right: Right): Promise<void> {
    await this.access.require(this.admin, right, this.row);
    if (!(await this.may(right))) throw new TealError('forbidden', this.refusal(right));
  }

  refusal(right: Right): string {
    const { row } = this;
    const label = this.within?.inline.label ?? this.model.label;
    const name = inSentence(row ? label : plural(label));
    switch (right) {
      case 'view':
        return row ? t`You may not view this ${name} here.` : t`You may not view ${name} here.`;
      case 'add':
        return row ? t`You may not add this ${name} here.` : t`You may not add ${name} here.`;
      case 'change':
        return row ? t`You may not change this ${name} here.` : t`You may not change ${name} here.`;
      case 'delete':
        return row ? t`You may not delete this ${name} here.` : t`You may not delete ${name} here.`;
    }
  }

  isEditable(): Promise<boolean> {
    return this.may(this.row ? 'change' : 'add');
  }

  /** Whatever the person's rights. A configured inline nests only what it names. */
  async declaredInlines(): Promise<BoundInline[]> {
    const inline = this.within?.inline;
    const option = inline && !inline.automatic ? (inline.options.inlines ?? []) : this.admin.options.inlines;
    const given = option && (await optionValue(option, this.request));
    return inlinesOf(this.access.sharedSite, sharedAdmin(this.admin), given).map((each) =>
      ownInline(this.access, each),
    );
  }

  /** Those in which the person may view or add rows. */
  async inlines(): Promise<BoundInline[]> {
    const offered: BoundInline[] = [];
    for (const each of await this.declaredInlines()) {
      const grants = this.access.grants(this.admin);
      const isHidden = !parentSubjects(this.model, each).every((subject) => grants.offers(subject, this.row));
      if (isHidden || !tieGuard(this.access, each)) continue;
      const blank = this.child(each);
      if ((await blank.may('add')) || (this.row && (await blank.may('view')))) offered.push(each);
    }
    return offered;
  }

  /** Whether grants leave one of its inlines open to edits. */
  private lets(inline: BoundInline): boolean {
    const grants = this.access.grants(this.admin);
    return relationsOf(this.model, inline).every((each) =>
      grants.lets(this.row ? 'change' : 'add', each, this.row),
    );
  }

  private async decide(right: Right): Promise<boolean> {
    if (!(await this.access.can(this.admin, right, this.row))) return false;
    if (!this.within) return true;
    const { inline, parent } = this.within;
    const { options } = inline;
    if (right !== 'view' && !((await parent.isEditable()) && parent.lets(inline))) return false;
    if (right === 'delete' && !(await optionValue(options.canDelete ?? true, parent.asParent))) return false;
    if ((right === 'change' || right === 'delete') && !(await this.may('view'))) return false;
    // As with a model's own hooks, a refusal about all rows holds for each of them.
    if (this.row && options[HOOKS[right]] && !(await parent.child(inline).may(right))) return false;
    return Boolean(await (options[HOOKS[right]] ?? (() => true))(this.request));
  }
}
