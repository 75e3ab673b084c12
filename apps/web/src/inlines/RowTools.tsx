import { ActionIcon } from '@mantine/core';
import { IconArrowBackUp, IconArrowUpRight, IconTrash, IconX } from '@tabler/icons-react';
import type { InlineContent } from '@teal/contracts';
import { t } from '@teal/i18n';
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
  const [label, hint, Glyph] = isNew(draft)
    ? [t`Remove ${title}`, t`Remove this row`, IconX]
    : deleted
      ? [t`Keep ${title}`, t`Keep this row`, IconArrowBackUp]
      : [t`Delete ${title}`, t`Delete this row`, IconTrash];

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
          aria-label={t`Open ${title}`}
          title={t`Open its own page`}
        >
          <IconArrowUpRight size={16} />
        </ActionIcon>
      )}
      {(isNew(draft) || row.mayDelete) && (
        <ActionIcon aria-label={label} title={hint} onClick={({ detail }) => detail < 2 && toggle()}>
          <Glyph size={16} />
        </ActionIcon>
      )}
    </>
  );
}
