import type { BundleFiles } from '@teal/contracts';
import { createContext } from 'react';
import type { Cards } from './runtime/Cards';
import type { CustomPage } from './runtime/CustomPage';
import type { CustomWidget } from './runtime/CustomWidget';
import type { MenuLinks, RowLinks } from './runtime/PageLinks';
import type { Part } from './runtime/Part';

/** Where a component is wanted: on a model's pages, on an app's, or else anywhere on the site. */
export interface Scope {
  model?: string;
  app?: string;
}

export type PartKind = 'slots' | 'cells' | 'widgets' | 'filterWidgets';

/** The code behind it comes through this context, so only a portal that has components of its own ever loads it. */
export interface Customizations {
  /** The most specific one. */
  find: (kind: PartKind, name: string, scope?: Scope) => BundleFiles | undefined;
  Part: typeof Part;
  Widget: typeof CustomWidget;
  Page: typeof CustomPage;
  Cards: typeof Cards;
  MenuLinks: typeof MenuLinks;
  RowLinks: typeof RowLinks;
}

export const Custom = createContext<Customizations | undefined>(undefined);

export function hasComponents(): boolean {
  return document.querySelector<HTMLMetaElement>('meta[name="teal-components"]')?.content === 'true';
}
