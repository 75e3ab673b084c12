import { useMutation } from '@tanstack/react-query';
import { useEffect } from 'react';
import { request } from '../api/request';
import { type Editor, useEditor } from '../drafts/Editor';
import { placePath } from '../drafts/place';
import { type InlineDraft, inlineOf, SheetReader, updateInline } from '../drafts/sheet';

/** Reads a page of an inline into the sheet, unless it is there. */
export async function readInlinePage(editor: Editor, key: string, offset: number): Promise<void> {
  const { pages, place } = inlineOf(editor.get(), key);
  if (pages.has(offset)) return;
  const { forms, content } = await request<'getInline'>(
    'GET',
    placePath(place, 'inline', [['offset', String(offset)]]),
  );
  editor.update((sheet) => new SheetReader(sheet, forms).readPage(key, { ...content, offset }).sheet);
}

export interface InlinePages {
  pending: boolean;
  error: Error | null;
  /** The rows on show stay until those of the other page are there. */
  turnTo: (offset: number) => void;
  retry: () => void;
}

/** The page on show is read as soon as it is `wanted`. */
export function useInlinePages({ key, pages, offset }: InlineDraft, wanted: boolean): InlinePages {
  const editor = useEditor();
  const { mutate, isPending, error, variables } = useMutation({
    mutationFn: (next: number) => readInlinePage(editor, key, next),
  });
  const turnTo = (next: number): void =>
    mutate(next, {
      onSuccess: () =>
        editor.update((sheet) => updateInline(sheet, key, (inline) => ({ ...inline, offset: next }))),
    });

  const missing = wanted && !pages.has(offset);
  useEffect(() => {
    if (missing) mutate(offset);
  }, [missing, mutate, offset]);
  return { pending: isPending, error, turnTo, retry: () => turnTo(variables ?? offset) };
}
