import { createContext, use, useSyncExternalStore } from 'react';
import { Store } from '../shell/Store';
import type { RowDraft } from './rowDraft';
import { type InlineDraft, inlineOf, rowOf, type Sheet, updateRow, withFold } from './sheet';

let editors = 0;

/** Holds a sheet outside React, so that a keystroke renders only the row that it is in. */
export class Editor extends Store<Sheet> {
  readonly #id = `editor-${++editors}`;
  #frozen = false;

  /** The answer to a save replaces the sheet, so no input is taken while one is under way. */
  freeze(frozen: boolean): void {
    this.#frozen = frozen;
  }

  /** For changes that are not input, such as turning a page. */
  update(change: (sheet: Sheet) => Sheet): void {
    this.set(change(this.get()));
  }

  edit(change: (sheet: Sheet) => Sheet): void {
    if (!this.#frozen) this.update(change);
  }

  editRow(key: string, change: (draft: RowDraft) => RowDraft): void {
    this.edit((sheet) => updateRow(sheet, key, change));
  }

  /** The id of the element that shows a part of the sheet. */
  elementId(key: string): string {
    return `${this.#id}/${key}`;
  }

  /** Moves the focus to a part of the sheet: to its first input, or else to its first control. */
  focus(key: string): void {
    const element = document.getElementById(this.elementId(key));
    const first = (selector: string): HTMLElement | undefined =>
      [...(element?.querySelectorAll<HTMLElement>(selector) ?? [])].find((each) =>
        each.checkVisibility({ visibilityProperty: true }),
      );
    const input = first('input:not([type="radio"]), textarea, select, [type="radio"]');
    const checked = input?.closest('[role="radiogroup"]')?.querySelector<HTMLElement>(':checked');
    (checked ?? input ?? first('button, a'))?.focus();
  }
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error('This needs an editor: render it below <EditorContext>.');
  return editor;
}

/** Follows a part of a sheet. `select` must give the same value for the same sheet. */
export function useSelected<Value>(editor: Editor, select: (sheet: Sheet) => Value): Value {
  return useSyncExternalStore(editor.subscribe, () => select(editor.get()));
}

export function useSheet<Value>(select: (sheet: Sheet) => Value): Value {
  return useSelected(useEditor(), select);
}

export function useRowDraft(key: string): RowDraft {
  return useSheet((sheet) => rowOf(sheet, key));
}

export function useInlineDraft(key: string): InlineDraft {
  return useSheet((sheet) => inlineOf(sheet, key));
}

export function useFold(key: string, usually: boolean): [open: boolean, setOpen: (open: boolean) => void] {
  const editor = useEditor();
  const open = useSelected(editor, ({ folds }) => folds.get(key) ?? usually);
  return [open, (next) => editor.update((sheet) => withFold(sheet, key, next))];
}
