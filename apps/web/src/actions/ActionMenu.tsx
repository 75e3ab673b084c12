import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ActionSummary, ModelDescription, Selection } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, type RefObject, useRef, useState } from 'react';
import { idempotencyKey } from '../api/idempotencyKey';
import { toast } from '../page/toast';
import { usePageCommands } from '../palette/pageCommands';
import { onDemand } from '../shell/onDemand';
import classes from './Actions.module.css';
import { startAction } from './startAction';

const ActionDialog = onDemand(() => import('./ActionDialog'), null);

interface Props {
  ref?: RefObject<HTMLButtonElement | null>;
  model: ModelDescription;
  actions: readonly ActionSummary[];
  /** Asked once an action is picked. */
  selection: () => Selection;
  inBar?: boolean;
  onStarted?: () => void;
}

interface Picked {
  action: ActionSummary;
  selection: Selection;
}

function needsDialog({ action, selection }: Picked): boolean {
  return action.confirm || action.hasForm || 'filter' in selection;
}

export function ActionMenu({ ref, model, actions, selection, inBar = false, onStarted }: Props): ReactNode {
  const ownRef = useRef<HTMLButtonElement>(null);
  const button = ref ?? ownRef;
  const [asking, setAsking] = useState<Picked>();
  const start = useMutation({
    mutationFn: ({ action, selection }: Picked) =>
      startAction(model.key, action.name, { selection }, idempotencyKey()),
    onSuccess: () => onStarted?.(),
    onError: ({ message }) => toast(message, 'red', { stays: true }),
  });

  function pick(action: ActionSummary): void {
    const picked = { action, selection: selection() };
    // The dialog gives the focus back to where it found it, and the menu's item will be gone.
    button.current?.focus();
    if (needsDialog(picked)) setAsking(picked);
    else if (!start.isPending) start.mutate(picked);
  }

  const offered = actions.toSorted((a, b) => Number(a.destructive) - Number(b.destructive));
  usePageCommands({
    heading: inBar ? t`Actions on the ticked rows` : t`Actions on this row`,
    labels: offered.map(({ label }) => label),
    // The palette chooses its first line by itself, so Enter alone must not change rows.
    run: (index) => offered[index] && setAsking({ action: offered[index], selection: selection() }),
  });

  return (
    <>
      <Menu position={inBar ? 'bottom-start' : 'bottom-end'} returnFocus={false}>
        <Menu.Target>
          <Button
            ref={button}
            variant={inBar ? 'filled' : 'default'}
            flex="none"
            title={inBar ? t`Shortcut: A` : undefined}
            aria-keyshortcuts={inBar ? 'A' : undefined}
            rightSection={<IconChevronDown size={14} />}
          >{t`Actions`}</Button>
        </Menu.Target>
        <Menu.Dropdown className={classes.menu}>
          {offered.map((action) => (
            <Menu.Item
              key={action.name}
              c={action.destructive ? 'var(--danger)' : undefined}
              onClick={() => pick(action)}
            >
              {action.label.replace(/(…|\.{3})$/, '')}
              {(action.confirm || action.hasForm) && <span aria-hidden>…</span>}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {asking && (
        <ActionDialog
          model={model}
          {...asking}
          onClose={() => setAsking(undefined)}
          onStarted={() => {
            setAsking(undefined);
            onStarted?.();
          }}
        />
      )}
    </>
  );
}
