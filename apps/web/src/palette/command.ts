import type { Icon } from '@tabler/icons-react';

export interface Command {
  id: string;
  label: string;
  /** Shown beside the label, and searched with it. */
  detail?: string;
  icon: Icon;
  /** An address in the portal, or something to do. */
  target: string | (() => void);
}

export interface CommandGroup {
  heading: string;
  commands: Command[];
}

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Those that hold every word, whatever its case and accents. Labels that start with the text come first. */
export function matching<Found extends Pick<Command, 'label' | 'detail'>>(
  commands: readonly Found[],
  text: string,
): Found[] {
  const wanted = plain(text).trim();
  const words = wanted.split(/\s+/);
  const rank = ({ label }: Found): number =>
    plain(label).startsWith(wanted) ? 0 : plain(label).includes(wanted) ? 1 : 2;
  return commands
    .filter(({ label, detail = '' }) => words.every((word) => plain(`${label} ${detail}`).includes(word)))
    .toSorted((a, b) => rank(a) - rank(b));
}
