import { Store, useStore } from '../shell/Store';
import { currentSite } from '../sites/currentSite';
import { isOnSite } from '../sites/isOnSite';
import { basePath } from './basePath';

export interface Address {
  pathname: string;
  search: string;
}

interface Guard {
  ask: (leave: () => void) => void;
  /** The page keeps its input when only the query string changes. */
  outlastsQuery: boolean;
}

const address = new Store<Address>({ pathname: '/', search: '' });
let guards: readonly Guard[] = [];
let diversions: readonly ((href: string) => void)[] = [];
/** The place in the tab's history, by which a refused Back or Forward is undone. */
let position = 0;

function publish(): void {
  address.set({ pathname: location.pathname, search: location.search });
}

function storedPosition(): number | undefined {
  return (history.state as { position?: number } | null)?.position;
}

/** Next.js wraps the methods on `history` to drive its own router, which knows none of these addresses. */
function write(method: 'pushState' | 'replaceState', href: string): void {
  History.prototype[method].call(history, { position }, '', href);
}

function guardAgainst(href: string): Guard | undefined {
  const samePage = new URL(href, location.href).pathname === address.get().pathname;
  return guards.findLast(({ outlastsQuery }) => !(outlastsQuery && samePage));
}

function onPopState(event: PopStateEvent): void {
  event.stopImmediatePropagation();
  const distance = (storedPosition() ?? position) - position;
  const guard = guardAgainst(location.href);
  if (guard) {
    if (distance === 0) return;
    history.go(-distance);
    guard.ask(() => {
      guards = [];
      history.go(distance);
    });
  } else {
    position += distance;
    publish();
  }
}

export function startRouter(): void {
  position = storedPosition() ?? 0;
  write('replaceState', location.href);
  addEventListener('popstate', onPopState, { capture: true });
  addEventListener('beforeunload', (event) => {
    if (guards.length > 0) event.preventDefault();
  });
  publish();
}

export function navigate(href: string, options: { replace?: boolean; unguarded?: boolean } = {}): void {
  const divert = diversions.at(-1);
  if (divert && !options.unguarded) return divert(href);
  const guard = guardAgainst(href);
  const same = href === location.pathname + location.search;
  if (guard && !options.unguarded && !same) {
    guard.ask(() => navigate(href, { ...options, unguarded: true }));
    return;
  }
  if (!same && !isOnSite(new URL(href, location.href).pathname, basePath(), currentSite()))
    return leavePortal(href, options);
  const replace = options.replace === true || same;
  if (!replace) position += 1;
  write(replace ? 'replaceState' : 'pushState', href);
  publish();
}

/** Goes to another site, without asking. */
export function leavePortal(href: string, { replace = false }: { replace?: boolean } = {}): void {
  guards = [];
  location[replace ? 'replace' : 'assign'](href);
}

/** Has the guard decide every navigation, until the returned function is called. */
export function guardNavigation(guard: Guard): () => void {
  guards = [...guards, guard];
  return () => {
    guards = guards.filter((other) => other !== guard);
  };
}

/** Hands links to `divert` instead of following them, until the returned function is called. */
export function divertNavigation(divert: (href: string) => void): () => void {
  diversions = [...diversions, divert];
  return () => {
    diversions = diversions.filter((other) => other !== divert);
  };
}

/** Calls `listener` at each navigation, before anything renders, until the returned function is called. */
export function watchAddress(listener: (next: Address) => void): () => void {
  return address.subscribe(() => listener(address.get()));
}

export function useAddress(): Address {
  return useStore(address);
}
