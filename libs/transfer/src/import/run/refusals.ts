import { asRefusal } from '@teal/changes';
import { WHOLE_FORM } from '@teal/platform';
import type { Fault } from '../file-row.js';
import type { BoundRecipe } from '../recipe.js';

/** On the file's columns. Undefined unless the error is the database's, a hook's or a listener's refusal of a row. */
export function refusalFaults({ admin, columns }: BoundRecipe, error: unknown): Fault[] | undefined {
  return asRefusal(error, admin.model)
    ?.entries()
    .map(([name, message]) => {
      const column = columns.find(({ entry }) => entry === name);
      return column ? [column.place, message] : [null, name === WHOLE_FORM ? message : `${name}: ${message}`];
    });
}
