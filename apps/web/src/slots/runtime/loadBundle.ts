import type { BundleFiles } from '@teal/contracts';
import { t } from '@teal/i18n';
import { Store } from '../../shell/Store';
import type { Catalogue } from './Catalogue';

export type Loading = { exported: unknown } | { error: Error } | undefined;

const loads = new Map<string, Store<Loading>>();
let retries = 0;

export function linkStylesheet(href: string): { link: HTMLLinkElement; loaded: Promise<void> } {
  const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  const loaded = new Promise<void>((resolve, reject) => {
    link.onload = () => resolve();
    link.onerror = () => reject(new Error(t`The stylesheet ${href} could not be loaded.`));
  });
  document.head.append(link);
  return { link, loaded };
}

async function fetchBundle(catalogue: Catalogue, { script = '', stylesheet }: BundleFiles): Promise<unknown> {
  // A browser remembers that an address failed to load; with another fragment it asks again.
  const href = catalogue.hrefOf(script) + (retries > 0 ? `#${retries}` : '');
  const [module] = await Promise.all([
    import(/* webpackIgnore: true */ href) as Promise<{ default: unknown }>,
    stylesheet && linkStylesheet(catalogue.hrefOf(stylesheet)).loaded,
  ]);
  return module.default;
}

function fill(store: Store<Loading>, catalogue: Catalogue, bundle: BundleFiles): void {
  fetchBundle(catalogue, bundle).then(
    (exported) => store.set({ exported }),
    (error: unknown) => {
      console.error(error);
      store.set({ error: error instanceof Error ? error : new Error(String(error)) });
    },
  );
}

/** Loads a bundle once, however many places show it. */
export function loadBundle(catalogue: Catalogue, bundle: BundleFiles): Store<Loading> {
  const key = catalogue.hrefOf(bundle.script ?? '');
  let store = loads.get(key);
  if (!store) {
    loads.set(key, (store = new Store<Loading>(undefined)));
    fill(store, catalogue, bundle);
  }
  return store;
}

export function retryBundle(catalogue: Catalogue, bundle: BundleFiles): void {
  const store = loadBundle(catalogue, bundle);
  if (!('error' in (store.get() ?? {}))) return;
  retries += 1;
  store.set(undefined);
  fill(store, catalogue, bundle);
}
