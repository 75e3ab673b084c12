import type { TestDatabase } from '@teal/testing';
import { compare, median, printTable } from '../measure.js';
import { CONNECTIONS, requestsPerSecond } from '../wrk.js';
import { measureBrowser } from './browser.js';
import { loadBookstore } from './database.js';
import { load, requireTools, startDjango, startTeal } from './peers.js';
import { BOOKS, checkSameRows, screensOf } from './screens.js';

const [LARGE, SMALL] = [1_000_000, 100_000];

const LOAD_SECONDS = 5;

const times = (ratio: number): string => `${ratio.toFixed(ratio < 100 ? 1 : 0)} ×`;

async function measureLists(large: TestDatabase, small: TestDatabase): Promise<void> {
  const [teal, tealSmall, django] = [
    await startTeal(large.url),
    await startTeal(small.url),
    await startDjango(large.url),
  ];
  try {
    const [screens, smallScreens] = [
      await screensOf(large, teal, LARGE * 10),
      await screensOf(small, tealSmall, SMALL * 10),
    ];
    const firstPage = 'tuned/shop/book/';
    for (const [peer, path] of [
      [teal, BOOKS],
      [tealSmall, BOOKS],
      [django, firstPage],
    ] as const)
      await requestsPerSecond(peer, path, 3 * LOAD_SECONDS);

    const rows: (string | number)[][] = [];
    for (const [index, screen] of screens.entries()) {
      const smaller = smallScreens[index] ?? screen;
      await checkSameRows(large, screen, teal, django);
      await checkSameRows(small, smaller, tealSmall);
      const [floor = 0, floorSmall = 0, ours = 0, oursSmall = 0, theirs = 0] = await compare([
        () => large.rows(screen.floor),
        () => small.rows(smaller.floor),
        () => load(teal, screen.teal),
        () => load(tealSmall, smaller.teal),
        () => load(django, screen.django),
      ]);
      rows.push([
        screen.name,
        floor,
        ours,
        theirs,
        times(theirs / ours),
        oursSmall,
        (ours / oursSmall).toFixed(2),
        (floor / floorSmall).toFixed(2),
      ]);
    }
    const head = [
      'Screen (median ms)',
      'SQL floor',
      'Teal',
      'Tuned Django',
      'Faster by',
      'Teal at 100,000',
      "Teal's growth",
      "The floor's growth",
    ];
    printTable(
      `Lists at 1,000,000 books, on PostgreSQL ${String(await large.value('SHOW server_version'))}`,
      head,
      rows,
    );

    const rates = { teal: [] as number[], django: [] as number[] };
    while (rates.teal.length < 5) {
      rates.teal.push(await requestsPerSecond(teal, BOOKS, LOAD_SECONDS));
      rates.django.push(await requestsPerSecond(django, firstPage, LOAD_SECONDS));
    }
    const [ours, theirs] = [median(rates.teal), median(rates.django)];
    const browser = await measureBrowser(teal, django);
    printTable(
      'Under load, and in Chromium',
      ['Measure', 'Teal', 'Tuned Django', 'Better by'],
      [
        [`First page of books at ${CONNECTIONS} connections, requests/s`, ours, theirs, times(ours / theirs)],
        [
          'From a click on a filter to painted rows, ms',
          browser.teal,
          browser.django,
          times(browser.django / browser.teal),
        ],
        ["Compressed JavaScript in the list's first load, kB", browser.scriptKb, '', ''],
      ],
    );
  } finally {
    await Promise.all([teal, tealSmall, django].map((peer) => peer.stop()));
  }
}

export async function benchLists(): Promise<void> {
  requireTools();
  console.error('Loading 1,000,000 books and 10,000,000 reviews…');
  const [large, small] = [await loadBookstore(LARGE), await loadBookstore(SMALL)];
  await measureLists(large, small).finally(() => Promise.all([large.drop(), small.drop()]));
}
