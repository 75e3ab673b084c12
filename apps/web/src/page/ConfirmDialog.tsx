import { Button, Modal } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from './layout.module.css';

const ABOVE_DIALOGS = 250;

interface Props {
  opened: boolean;
  title: string;
  cancel?: string;
  confirm: string;
  onCancel: () => void;
  onConfirm: () => void;
  children: ReactNode;
}

export function ConfirmDialog(props: Props): ReactNode {
  return (
    <Modal opened={props.opened} onClose={props.onCancel} title={props.title} zIndex={ABOVE_DIALOGS}>
      <div className={layout.stack}>
        <p>{props.children}</p>
        <div className={layout.end}>
          <Button variant="default" onClick={props.onCancel} data-autofocus>
            {props.cancel ?? t`Cancel`}
          </Button>
          <Button color="red" onClick={props.onConfirm}>
            {props.confirm}
          </Button>
        </div>
      </div>
    </Modal>
  );
}
