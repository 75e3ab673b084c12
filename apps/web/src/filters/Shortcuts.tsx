import type { ReactNode } from 'react';
import type { Condition, EditorProps } from './conditions';
import classes from './Filters.module.css';

interface Props extends EditorProps {
  shortcuts: readonly { label: string; conditions: readonly Condition[] }[];
}

/** Ready-made conditions, each applied by one click. */
export function Shortcuts({ shortcuts, conditions, onChange, onDone }: Props): ReactNode {
  return (
    <div className={classes.section}>
      {shortcuts.map((shortcut) => {
        const applied = JSON.stringify(shortcut.conditions) === JSON.stringify(conditions);
        return (
          <button
            key={shortcut.label}
            className={classes.option}
            aria-pressed={applied}
            onClick={() => {
              onChange(applied ? [] : shortcut.conditions);
              onDone();
            }}
          >
            {shortcut.label}
          </button>
        );
      })}
    </div>
  );
}
