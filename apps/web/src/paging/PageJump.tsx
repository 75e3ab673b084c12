import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { onSubmit } from '../page/onSubmit';
import classes from './Pager.module.css';

export function PageJump({ reach, onJump }: { reach: number; onJump: (page: number) => void }): ReactNode {
  const [typed, setTyped] = useState('');

  function jump(): void {
    onJump(Number(typed));
    setTyped('');
  }

  return (
    <form onSubmit={onSubmit(jump)}>
      <input
        className={classes.jump}
        type="number"
        required
        min={1}
        max={reach}
        aria-label={t`Go to page`}
        placeholder={t`Go to`}
        title={t`Go to a page from 1 to ${reach}`}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
    </form>
  );
}
