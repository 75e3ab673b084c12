export interface Paging {
  size: number;
  orphans: number;
  maxOffset: number;
  total: number | null;
  offset: number | null;
  hasNext: boolean;
}

export interface PageNumbers {
  current: number | undefined;
  /** The last page that its number reaches. */
  reach: number;
  /** The numbers to show; null is a gap. */
  shown: (number | null)[];
}

export function pageNumbers({ size, orphans, maxOffset, total, offset, hasNext }: Paging): PageNumbers {
  const current = offset === null ? undefined : Math.ceil(offset / size) + 1;
  const counted = Math.ceil(((total ?? 0) - orphans) / size);
  // The total may be an estimate, so what the rows themselves show comes first.
  let pages = counted;
  if (current !== undefined) pages = hasNext ? Math.max(counted, current + 1) : current;
  const reach = Math.max(1, Math.min(pages, Math.ceil(maxOffset / size)));

  const middle = current !== undefined && current <= reach ? current : 1;
  const near = [1, middle - 1, middle, middle + 1, Math.max(middle, 3), pages === reach ? reach : 1];
  const numbers = [...new Set(near)].filter((page) => page >= 1 && page <= reach).sort((a, b) => a - b);
  const shown = numbers.flatMap((page, index) => {
    const skipped = page - (numbers[index - 1] ?? 0) - 1;
    return skipped === 0 ? [page] : [skipped === 1 ? page - 1 : null, page];
  });
  return { current, reach, shown: pages > reach ? [...shown, null] : shown };
}
