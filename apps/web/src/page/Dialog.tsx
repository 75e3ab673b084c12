import { CloseButton, Modal } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { t } from '@teal/i18n';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import classes from './Dialog.module.css';
import { useReturnFocus } from './useReturnFocus';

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
  useReturnFocus();
  const content = useRef<HTMLDivElement>(null);
  // The focus is outside for a moment after opening, and when the button that had it goes.
  useWindowEvent('keydown', ({ key, target }) => {
    const dialogs = [...document.querySelectorAll('[aria-modal="true"]')];
    const isOutside = target instanceof Element && target.isConnected && !target.closest('[data-portal]');
    if (key === 'Escape' && isOutside && dialogs.at(-1) === content.current) onClose();
  });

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
      <Modal.Content ref={content} classNames={{ content: tall ? classes.tall : classes.dialog }}>
        <div className={classes.header}>
          <Modal.Title>{title}</Modal.Title>
          {actions}
          <CloseButton aria-label={t`Close`} onClick={onClose} />
        </div>
        {children}
      </Modal.Content>
    </Modal.Root>
  );
}
