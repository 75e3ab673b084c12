import { Button } from '@mantine/core';
import type { ReactNode } from 'react';

/** In a table's row, ends what the row stands for. */
export function EndButton({
  verb,
  label,
  onClick,
}: {
  verb: string;
  /** The verb with its object, for screen readers. */
  label: string;
  onClick: () => void;
}): ReactNode {
  return (
    <Button
      variant="subtle"
      color="red"
      c="var(--danger)"
      size="compact-sm"
      aria-label={label}
      onClick={onClick}
    >
      {verb}
    </Button>
  );
}
