import { ActionIcon } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { Choice } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { useModels } from '../models/useModels';
import type { ChoiceSource } from '../pickers/useChoices';
import { RelatedDialog } from './dialogs';
import { pickById } from './pickById';
import classes from './Relations.module.css';

interface Props {
  source: ChoiceSource;
  target: string;
  onAdded: (choice: Choice) => void;
}

export function AddRelatedButton({ source, target, onAdded }: Props): ReactNode {
  const [opened, setOpened] = useState(false);
  const model = useModels().data?.find(({ key }) => key === target);
  if (!model?.permissions.add) return null;
  const label = t`New ${inSentence(model.label)}`;
  return (
    <>
      <ActionIcon className={classes.tool} aria-label={label} title={label} onClick={() => setOpened(true)}>
        <IconPlus size={16} />
      </ActionIcon>
      {opened && (
        <RelatedDialog
          modelKey={target}
          title={label}
          onSaved={(saved) => pickById(source, saved, onAdded)}
          onClose={() => setOpened(false)}
        />
      )}
    </>
  );
}
