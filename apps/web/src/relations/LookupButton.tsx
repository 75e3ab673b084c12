import { ActionIcon } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import type { Choice } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import type { ChoiceSource } from '../pickers/useChoices';
import { LookupDialog } from './dialogs';
import { pickById } from './pickById';
import classes from './Relations.module.css';

interface Props {
  source: ChoiceSource;
  target: string;
  label: string;
  onPick: (choice: Choice) => void;
}

export function LookupButton({ source, target, label, onPick }: Props): ReactNode {
  const [opened, setOpened] = useState(false);
  const title = t`Look up ${inSentence(label)}`;
  return (
    <>
      <ActionIcon className={classes.tool} aria-label={title} title={title} onClick={() => setOpened(true)}>
        <IconSearch size={16} />
      </ActionIcon>
      {opened && (
        <LookupDialog
          source={source}
          target={target}
          title={title}
          onChoose={(row) => void pickById(source, row, onPick).then(() => setOpened(false))}
          onClose={() => setOpened(false)}
        />
      )}
    </>
  );
}
