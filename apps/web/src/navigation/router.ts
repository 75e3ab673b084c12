import { Store, useStore } from '../shell/Store';

export interface Address {
  pathname: string;
  search: string;
}

type Guard = (leave: () => void) => void;

const address = new Store<Address>({ pathname: '/', search: '' });
let guard: Guard | undefined;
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

function onPopState(event: PopStateEvent): void {
  event.stopImmediatePropagation();
  const distance = (storedPosition() ?? position) - position;
  if (guard) {
    if (distance === 0) return;
    history.go(-distance);
    guard(() => {
      guard = undefined;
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
  publish();
}

export function navigate(href: string, options: { replace?: boolean; unguarded?: boolean } = {}): void {
  const same = href === location.pathname + location.search;
  if (guard && !options.unguarded && !same) {
    guard(() => navigate(href, { ...options, unguarded: true }));
    return;
  }
  const replace = options.replace === true || same;
  if (!replace) position += 1;
  write(replace ? 'replaceState' : 'pushState', href);
  publish();
}

/** Has `ask` decide every navigation, until the returned function is called. */
export function guardNavigation(ask: Guard): () => void {
  guard = ask;
  return () => {
    if (guard === ask) guard = undefined;
  };
}

/** Calls `listener` at each navigation, before anything renders, until the returned function is called. */
export function watchAddress(listener: (next: Address) => void): () => void {
  return address.subscribe(() => listener(address.get()));
}

export function useAddress(): Address {
  return useStore(address);
}
