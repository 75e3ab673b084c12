import { cpus, totalmem } from 'node:os';

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** How many milliseconds something takes. */
export async function time(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function medianTime(runs: number, work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  while (times.length < runs) times.push(await time(work));
  return median(times);
}

const ROUNDS = 7;

/** Takes turns between the contenders, so that a slow moment of the machine falls on all of them. */
export async function compare(contenders: readonly (() => Promise<unknown>)[]): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, contender] of contenders.entries()) {
      const taken = samples[index] ?? [];
      // Something that takes many seconds gets three runs in all.
      if (taken.length >= 3 && median(taken) > 3000) continue;
      const start = performance.now();
      do taken.push(await time(contender));
      while (performance.now() - start < 300);
    }
  }
  return samples.map(median);
}

export function figure(value: number): string {
  return value.toLocaleString('en', {
    maximumFractionDigits: value < 10 ? 1 : 0,
    minimumFractionDigits: value < 10 ? 1 : 0,
  });
}

/** Prints a table as Markdown, ready for docs/performance.md. */
export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  console.log(
    [
      '',
      `### ${title}`,
      '',
      line(head),
      line(head.map((_, index) => (index === 0 ? '---' : '---:'))),
      ...rows.map(line),
    ].join('\n'),
  );
}

export function hardware(): string {
  return `${cpus().length} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
}
