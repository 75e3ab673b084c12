import { IconGripVertical } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { useEditor } from '../drafts/Editor';
import { moveRow } from '../drafts/inlineRows';
import type { RowDraft } from '../drafts/rowDraft';
import { inlineOf, rowsIn } from '../drafts/sheet';
import { toast } from '../page/toast';
import classes from './Inline.module.css';
import { readInlinePage } from './useInlinePages';

/** The row among `own` and its siblings that is level with the pointer, or else nearest to it. */
function rowAt(own: HTMLElement, y: number): HTMLElement | undefined {
  const rows = [...(own.parentElement?.querySelectorAll<HTMLElement>(':scope > [data-row]') ?? [])];
  return rows.find((row) => y < row.getBoundingClientRect().bottom) ?? rows.at(-1);
}

/** Moves an inline row, by dragging or with the arrow keys. The keys also take it to other pages. */
export function MoveHandle({
  draft: { key, parent = '' },
  title,
}: {
  draft: RowDraft;
  title: string;
}): ReactNode {
  const editor = useEditor();
  const id = editor.elementId(`${key}/handle`);
  const drag = useRef<{ own: HTMLElement; over?: HTMLElement }>(undefined);

  function movePast(other: string | undefined): void {
    if (other === undefined) return;
    flushSync(() => editor.edit((sheet) => moveRow(sheet, key, other)));
    document.getElementById(id)?.focus();
  }

  async function step(by: 1 | -1): Promise<void> {
    const { pages, offset, source } = inlineOf(editor.get(), parent);
    const page = pages.get(offset);
    if (by > 0 && source && page?.more && page.keys.at(-1) === key)
      await readInlinePage(editor, parent, offset + source.content.perPage);
    const rows = rowsIn(editor.get(), inlineOf(editor.get(), parent));
    movePast(rows[rows.findIndex((row) => row.key === key) + by]?.key);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') endDrag();
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    step(event.key === 'ArrowUp' ? -1 : 1).catch((error: Error) => toast(error.message, 'red'));
  }

  function startDrag({ currentTarget, pointerId, button }: PointerEvent): void {
    const own = currentTarget.closest<HTMLElement>('[data-row]');
    if (!own || button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    own.setAttribute('data-dragged', '');
    drag.current = { own };
  }

  // The rows stay where they are until the drop, since moving the handle would end the capture.
  function continueDrag({ clientY }: PointerEvent): void {
    if (!drag.current) return;
    const { own, over: before } = drag.current;
    const over = rowAt(own, clientY);
    before?.removeAttribute('data-drop');
    if (over && over !== own) {
      const isBelow = over.getBoundingClientRect().top > own.getBoundingClientRect().top;
      over.setAttribute('data-drop', isBelow ? 'after' : 'before');
      if (over !== before) over.scrollIntoView({ block: 'nearest' });
    }
    drag.current = { own, over };
  }

  function endDrag(): string | undefined {
    const { own, over } = drag.current ?? {};
    own?.removeAttribute('data-dragged');
    over?.removeAttribute('data-drop');
    drag.current = undefined;
    return over?.dataset.row;
  }

  return (
    <button
      id={id}
      type="button"
      className={classes.handle}
      aria-label={t`Move ${title}`}
      title={t`Drag to move this row, or press the up and down arrows`}
      onKeyDown={onKeyDown}
      onPointerDown={startDrag}
      onPointerMove={continueDrag}
      onPointerUp={() => movePast(endDrag())}
      onPointerCancel={endDrag}
    >
      <IconGripVertical size={16} aria-hidden />
    </button>
  );
}
