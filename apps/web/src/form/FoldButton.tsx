import { IconChevronRight } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './Form.module.css';

interface Props {
  open: boolean;
  onChange: (open: boolean) => void;
  label?: string;
  children: ReactNode;
}

export function FoldButton({ open, onChange, label, children }: Props): ReactNode {
  return (
    <button
      type="button"
      className={classes.fold}
      aria-expanded={open}
      aria-label={label}
      onClick={() => onChange(!open)}
    >
      <IconChevronRight size={14} aria-hidden />
      {children}
    </button>
  );
}
