import { Popover } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import classes from './Page.module.css';

interface Props {
  icon: Icon;
  label: string;
  /** What is chosen, shown in place of the label. */
  chosen?: string;
  width: number;
  children: (close: () => void) => ReactNode;
}

/** A quiet button that opens a popover. A small screen shows only its icon. */
export function PanelButton({ icon: Glyph, label, chosen, width, children }: Props): ReactNode {
  const [opened, setOpened] = useState(false);
  const close = (): void => setOpened(false);
  return (
    <Popover opened={opened} onDismiss={close} position="bottom-end" width={width} trapFocus returnFocus>
      <Popover.Target>
        <button
          className={classes.tool}
          aria-label={chosen === undefined ? label : `${label}: ${chosen}`}
          data-active={chosen === undefined ? undefined : true}
          onClick={() => setOpened(!opened)}
        >
          <Glyph size={16} aria-hidden />
          <span>{chosen ?? label}</span>
        </button>
      </Popover.Target>
      <Popover.Dropdown p={4} maw="calc(100vw - 16px)">
        {children(close)}
      </Popover.Dropdown>
    </Popover>
  );
}
