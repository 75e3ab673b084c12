import { formatNumber, t } from '@teal/i18n';

const MOST_MIB = 512;

export const LIMITS = t`At most ${MOST_MIB} MiB, ${formatNumber(5_000_000)} rows and ${formatNumber(1600)} columns.`;
export const ENDINGS = '.csv,.tsv,.txt,.xlsx,.jsonl,.ndjson';

/** The server would refuse it too, but only after it had been sent. */
export function checkSize({ name, size }: File): void {
  if (size <= MOST_MIB * 1024 ** 2) return;
  const mib = formatNumber(Math.ceil(size / 1024 ** 2));
  throw new Error(t`“${name}” has ${mib} MiB, and the most is ${MOST_MIB} MiB. Split it into smaller files.`);
}
