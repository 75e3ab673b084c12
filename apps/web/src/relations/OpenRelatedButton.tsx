import { ActionIcon } from '@mantine/core';
import { IconEye, IconPencil } from '@tabler/icons-react';
import type { Choice, Link } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { useModels } from '../models/useModels';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { type ChoiceSource, fetchChoices } from '../pickers/useChoices';
import { RelatedDialog } from './dialogs';
import classes from './Relations.module.css';

interface Props {
  source: ChoiceSource;
  link: Link | undefined;
  /** Given the row anew, since its label may have changed. */
  onSaved: (choice: Choice) => void;
}

/** Opens the row that a field points at in a dialog. It is a link, so it can open a tab too. */
export function OpenRelatedButton({ source, link, onSaved }: Props): ReactNode {
  const [opened, setOpened] = useState<Link>();
  const mayChange = useModels().data?.find(({ key }) => key === link?.model)?.permissions.change;
  const Glyph = mayChange ? IconPencil : IconEye;

  function open(event: MouseEvent): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    setOpened(link);
  }

  async function refresh(id: string): Promise<void> {
    // The field keeps pointing at the row whatever the answer, so a failure only leaves the old label.
    const found = await fetchChoices(source, [['ids', id]]).catch(() => undefined);
    if (found?.choices[0]) onSaved(found.choices[0]);
  }

  return (
    <>
      {link ? (
        <ActionIcon
          className={classes.tool}
          component="a"
          href={rowHref(link.model, link.id)}
          aria-label={t`Open ${rowLabel(link)}`}
          title={mayChange ? t`Edit ${rowLabel(link)}` : t`View ${rowLabel(link)}`}
          onClick={open}
        >
          <Glyph size={16} />
        </ActionIcon>
      ) : (
        <span className={classes.tool} />
      )}
      {opened && (
        <RelatedDialog
          modelKey={opened.model}
          id={opened.id}
          title={rowLabel(opened)}
          onSaved={() => refresh(opened.id)}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}
