import { ActionIcon } from '@mantine/core';
import { IconArrowBackUp, IconArrowUpRight, IconTrash, IconX } from '@tabler/icons-react';
import type { InlineContent } from '@teal/contracts';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useEditor, useSheet } from '../drafts/Editor';
import { toggleRow } from '../drafts/inlineRows';
import { isNew, type RowDraft } from '../drafts/rowDraft';
import { rowHref } from '../navigation/hrefs';

interface Props {
  draft: RowDraft;
  title: string;
  content: InlineContent;
}

/** The link to an inline row's own page, and the button that deletes it. */
export function RowTools({ draft, title, content }: Props): ReactNode {
  const editor = useEditor();
  const { key, parent = '', row, deleted } = draft;
  const model = useSheet(({ inlines }) => inlines.get(parent)?.description.model ?? null);
  const [verb, Glyph] = isNew(draft)
    ? ['Remove', IconX]
    : deleted
      ? ['Keep', IconArrowBackUp]
      : ['Delete', IconTrash];

  function toggle(): void {
    flushSync(() => editor.edit((sheet) => toggleRow(sheet, key)));
    if (!isNew(draft)) return;
    const adders = document
      .getElementById(editor.elementId(parent))
      ?.querySelectorAll<HTMLElement>('[data-add]');
    [...(adders ?? [])].at(-1)?.focus();
  }

  return (
    <>
      {content.showChangeLink && model !== null && row.id !== null && (
        <ActionIcon
          component="a"
          href={rowHref(model, row.id)}
          aria-label={`Open ${title}`}
          title="Open its own page"
        >
          <IconArrowUpRight size={16} />
        </ActionIcon>
      )}
      {(isNew(draft) || row.mayDelete) && (
        <ActionIcon
          aria-label={`${verb} ${title}`}
          title={`${verb} this row`}
          onClick={({ detail }) => detail < 2 && toggle()}
        >
          <Glyph size={16} />
        </ActionIcon>
      )}
    </>
  );
}
