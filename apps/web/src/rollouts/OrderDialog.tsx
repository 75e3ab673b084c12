import { Button, Modal } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { type Order, useOrder } from './useRollouts';

interface Props {
  title: string;
  confirm: string;
  order: Order;
  disabled?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Confirms an order, and stays open to show why the server refused it. */
export function OrderDialog({ title, confirm, order, disabled, onClose, children }: Props): ReactNode {
  const { mutate, isPending, error } = useOrder();
  return (
    <Modal opened onClose={onClose} title={title}>
      <div className={layout.stack}>
        {children}
        <FormErrors error={error} />
        <div className={layout.end}>
          <Button variant="default" onClick={onClose} data-autofocus>{t`Cancel`}</Button>
          <Button
            color={order.action === 'start' ? undefined : 'red'}
            loading={isPending}
            disabled={disabled}
            onClick={() => mutate(order, { onSuccess: onClose })}
          >
            {confirm}
          </Button>
        </div>
      </div>
    </Modal>
  );
}
