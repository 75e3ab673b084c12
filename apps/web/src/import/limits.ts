const MOST_MIB = 512;

export const LIMITS = `At most ${MOST_MIB} MiB, 5,000,000 rows and 1,600 columns.`;
export const ENDINGS = '.csv,.tsv,.txt,.xlsx,.jsonl,.ndjson';

/** The server would refuse it too, but only after it had been sent. */
export function checkSize({ name, size }: File): void {
  if (size <= MOST_MIB * 1024 ** 2) return;
  const mib = Math.ceil(size / 1024 ** 2).toLocaleString('en');
  throw new Error(`“${name}” has ${mib} MiB, and the most is ${MOST_MIB} MiB. Split it into smaller files.`);
}
