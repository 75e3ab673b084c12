import { CloseButton, Modal } from '@mantine/core';
import { type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import classes from './Dialog.module.css';

interface Props {
  title: string;
  width: number;
  /** It takes the window's height, whatever it holds. */
  tall?: boolean;
  actions?: ReactNode;
  onClose: () => void;
  /** They do their own padding and scrolling. */
  children: ReactNode;
}

/** A dialog that may open others: Escape closes only the one that has the focus. */
export function Dialog({ title, width, tall, actions, onClose, children }: Props): ReactNode {
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    },
    [opener],
  );

  function closeOnEscape({ key, target, currentTarget }: KeyboardEvent): void {
    if (key !== 'Escape' || !(target instanceof Element) || !currentTarget.contains(target)) return;
    // An open list of choices takes the first Escape for itself.
    if (!target.matches('[aria-expanded="true"]:is([aria-haspopup], [role="combobox"])')) onClose();
  }

  return (
    <Modal.Root
      opened
      centered
      size={width}
      radius={10}
      xOffset={8}
      lockScroll={false}
      returnFocus={false}
      closeOnEscape={false}
      closeOnClickOutside={false}
      onClose={onClose}
      onKeyDown={closeOnEscape}
    >
      <Modal.Overlay backgroundOpacity={0.4} />
      <Modal.Content classNames={{ content: tall ? classes.tall : classes.dialog }}>
        <div className={classes.header}>
          <Modal.Title>{title}</Modal.Title>
          {actions}
          <CloseButton aria-label="Close" onClick={onClose} />
        </div>
        {children}
      </Modal.Content>
    </Modal.Root>
  );
}
