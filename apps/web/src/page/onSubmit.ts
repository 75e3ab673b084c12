import type { SyntheticEvent } from 'react';

/** A form's submit handler. React bubbles events out of portals, so it keeps them from an outer form. */
export function onSubmit(action: () => void): (event: SyntheticEvent) => void {
  return (event) => {
    event.preventDefault();
    event.stopPropagation();
    action();
  };
}
