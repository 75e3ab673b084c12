import type { Access } from '@teal/access';
import { t } from '@teal/i18n';
import type { Field } from '@teal/model';
import { TealError } from '@teal/platform';
import type { Answers, Layout } from '@teal/sheets';
import type { ModelAdmin } from '@teal/site';
import type { Mode } from './mapping/choose-key.js';
import { type Target, targetsOf } from './mapping/targets.js';

/** How one file becomes rows, with nothing left to detect or propose. */
export interface Recipe {
  readonly layout: Layout;
  readonly answers: Answers;
  /** Those of the file's columns that are imported. */
  readonly columns: readonly { readonly index: number; readonly name: string; readonly target: string }[];
  readonly mode: Mode;
  readonly key: readonly string[];
}

/** An import job's input. */
export interface ImportRun extends Recipe {
  readonly importId: string;
  readonly fileName: string;
  readonly dryRun: boolean;
  /** The run before it, whose report is no longer needed. */
  readonly replaces: string | null;
}

export interface ImportColumn extends Target {
  /** Its place in the file, and among the columns that are imported. */
  readonly index: number;
  readonly place: number;
  readonly heading: string;
}

/** A recipe, for one person as their rights now stand. */
export class BoundRecipe {
  readonly mode: Mode;
  readonly key: readonly Field[];

  private constructor(
    readonly admin: ModelAdmin,
    readonly columns: readonly ImportColumn[],
    { mode, key }: Recipe,
  ) {
    this.mode = mode;
    this.key = key.flatMap((name) => admin.model.fields.get(name) ?? []);
  }

  static async of(access: Access, admin: ModelAdmin, recipe: Recipe): Promise<BoundRecipe> {
    if (recipe.mode !== 'update') await access.require(admin, 'add');
    if (recipe.mode !== 'add') await access.require(admin, 'change');
    const targets = await targetsOf(access, admin);
    const columns = recipe.columns.map(({ index, name, target }, place) => {
      const found = targets.get(target);
      if (!found)
        throw new TealError(
          'forbidden',
          t`The column "${name}" fills ${target}, which you can no longer import.`,
        );
      return { ...found, index, place, heading: name };
    });
    return new BoundRecipe(admin, columns, recipe);
  }

  columnOf(field: Field | undefined): ImportColumn | undefined {
    return field && this.columns.find((column) => column.field === field);
  }

  /** Undefined unless the file fills them all. */
  columnsOf(fields: readonly (Field | undefined)[]): ImportColumn[] | undefined {
    const columns = fields.map((field) => this.columnOf(field));
    return columns.length > 0 && columns.every((column) => column !== undefined) ? columns : undefined;
  }
}
