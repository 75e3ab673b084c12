import type { WriteContext } from '@teal/changes';
import type { Message } from '@teal/contracts';
import type { BoundRecipe } from '../recipe.js';
import type { Result } from '../store/results.js';
import type { RowWork } from './row-work.js';

/** Rows that can be handled together, as none needs another to be written first. */
export interface Wave extends WriteContext {
  readonly recipe: BoundRecipe;
  readonly dryRun: boolean;
  readonly rows: readonly RowWork[];
  /** By number, what became of the earlier rows that these refer to. */
  readonly earlier: ReadonlyMap<number, Result>;
  /** Gathers what there is to tell the person. */
  readonly messages: Message[];
}
