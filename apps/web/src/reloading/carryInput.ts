import { isInlineTouched } from '../drafts/changes';
import { fieldOf, isEditable, isFieldChanged } from '../drafts/rowDraft';
import { inlineOf, ROOT, rowOf, type Sheet } from '../drafts/sheet';

/** `fresh`, with the entries of `old` whose keys are chosen in place of its own. */
function taking<Value>(
  fresh: ReadonlyMap<string, Value>,
  old: ReadonlyMap<string, Value>,
  chosen: (key: string) => boolean,
): Map<string, Value> {
  return new Map([...[...fresh].filter(([key]) => !chosen(key)), ...[...old].filter(([key]) => chosen(key))]);
}

/**
 * Moves what was typed into a form that has been laid out anew. An inline with input keeps its old layout. Where some
 * input would have no place, the whole form does.
 */
export function carryInput(old: Sheet, fresh: Sheet): Sheet {
  const [from, to] = [rowOf(old, ROOT), rowOf(fresh, ROOT)];
  const changed = from.form.fields.filter(({ name }) => isFieldChanged(from, name));
  const touched = from.inlines.filter((key) => isInlineTouched(old, inlineOf(old, key)));
  const fits = changed.every(({ name, kind, widget }) => {
    const field = fieldOf(to, name);
    return field && isEditable(field) && field.kind === kind && field.widget === widget;
  });
  if (!fits || !touched.every((key) => to.inlines.includes(key))) return old;

  const isChanged = (name: string): boolean => changed.some((field) => field.name === name);
  const isKept = (key: string): boolean => touched.some((inline) => `${key}/`.startsWith(`${inline}/`));
  const root = {
    ...to,
    edits: taking(to.edits, from.edits, isChanged),
    links: taking(to.links, from.links, isChanged),
    // An edit is still compared with the value that its author saw.
    read: taking(to.read, from.read, isChanged),
  };
  return {
    ...fresh,
    copying: old.copying,
    rows: taking(fresh.rows, old.rows, isKept).set(ROOT, root),
    inlines: taking(fresh.inlines, old.inlines, isKept),
  };
}
