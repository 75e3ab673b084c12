import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './QueryBar.module.css';
import type { QueryInput } from './useQueryInput';

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function Suggestions({
  id,
  suggestions,
  active,
  accept,
}: { id: string } & Pick<QueryInput, 'suggestions' | 'active' | 'accept'>): ReactNode {
  return (
    <ul
      id={id}
      className={classes.suggestions}
      role="listbox"
      aria-label={t`Suggestions`}
      tabIndex={-1}
      hidden={suggestions.length === 0}
      // The input keeps the focus, and with it the caret.
      onMouseDown={(event) => event.preventDefault()}
    >
      {suggestions.map(({ text, detail }, index) => (
        <li
          key={index}
          id={`${id}-${index}`}
          ref={index === active ? reveal : undefined}
          role="option"
          aria-selected={index === active}
          onClick={() => accept(index)}
        >
          <code>{text}</code> <span>{detail}</span>
        </li>
      ))}
    </ul>
  );
}
