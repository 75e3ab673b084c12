import { Button } from '@mantine/core';
import type { ReactNode } from 'react';

/** In a table's row, ends what the row stands for. */
export function EndButton({
  verb,
  name,
  onClick,
}: {
  verb: string;
  name: string;
  onClick: () => void;
}): ReactNode {
  return (
    <Button
      variant="subtle"
      color="red"
      c="var(--danger)"
      size="compact-sm"
      aria-label={`${verb} ${name}`}
      onClick={onClick}
    >
      {verb}
    </Button>
  );
}
