/** Rows are known by their index in the file. */
export interface Constraints {
  readonly count: number;
  /** For each way of referring to a row of the same file, each row's parent, or -1. */
  readonly parents: readonly Int32Array[];
  /** Rows that go after all others. */
  readonly late?: Uint8Array;
  /** Sorts the rows that are otherwise equal. */
  readonly ranks?: Float64Array;
}

/** No chain of parents is longer than this. */
const LATE = 2 ** 30;

/** Finds the circles by Tarjan's method, without recursion: a chain can be as long as the file. */
function arrange({ count, parents, late }: Constraints): { levels: Int32Array; leaders: Int32Array } {
  const numbers = (): Int32Array => new Int32Array(count);
  const [levels, leaders, visits, lowest] = [numbers(), numbers().fill(-1), numbers(), numbers()];
  const tried = new Uint16Array(count);
  const [path, open]: [number[], number[]] = [[], []];
  let clock = 0;
  const enter = (row: number): void => {
    visits[row] = lowest[row] = ++clock;
    path.push(row);
    open.push(row);
  };
  const lower = (row: number, to: number | undefined): void =>
    void (lowest[row] = Math.min(lowest[row] ?? 0, to ?? 0));
  const close = (leader: number): void => {
    const members = open.splice(open.lastIndexOf(leader));
    let level = 0;
    for (const member of members) {
      if (late?.[member]) level = Math.max(level, LATE);
      for (const { [member]: parent = -1 } of parents)
        if (parent >= 0 && leaders[parent] !== -1) level = Math.max(level, (levels[parent] ?? 0) + 1);
    }
    for (const member of members) [levels[member], leaders[member]] = [level, leader];
  };
  for (let first = 0; first < count; first++) {
    if (visits[first] === 0) enter(first);
    for (let row = path.at(-1); row !== undefined; row = path.at(-1)) {
      const way = tried[row] ?? 0;
      if (way < parents.length) {
        tried[row] = way + 1;
        const parent = parents[way]?.[row] ?? -1;
        if (parent >= 0 && visits[parent] === 0) enter(parent);
        else if (parent >= 0 && leaders[parent] === -1) lower(row, visits[parent]);
        continue;
      }
      path.pop();
      if (lowest[row] === visits[row]) close(row);
      else lower(path.at(-1) ?? row, lowest[row]);
    }
  }
  return { levels, leaders };
}

/** The rows in an order in which they can be written, parents first. Those that form a circle come as one group. */
export function* writingOrder(constraints: Constraints): Generator<number[]> {
  const { count, parents, late, ranks } = constraints;
  if (parents.length === 0 && !late && !ranks) {
    for (let row = 0; row < count; row++) yield [row];
    return;
  }
  const { levels, leaders } = arrange(constraints);
  const leaderOf = (row: number): number => leaders[row] ?? row;
  const order = Uint32Array.from({ length: count }, (_, row) => row).sort(
    (a, b) =>
      (levels[a] ?? 0) - (levels[b] ?? 0) ||
      (ranks?.[leaderOf(a)] ?? 0) - (ranks?.[leaderOf(b)] ?? 0) ||
      leaderOf(a) - leaderOf(b) ||
      a - b,
  );
  let group: number[] = [];
  for (const row of order) {
    if (group[0] !== undefined && leaderOf(group[0]) !== leaderOf(row)) {
      yield group;
      group = [];
    }
    group.push(row);
  }
  if (group.length > 0) yield group;
}
