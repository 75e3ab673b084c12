import { SHARED_MODULES, type SharedModules } from '@teal/admin/ui/shared';
import * as react from 'react';
import { type ReactNode, useEffect, useMemo } from 'react';
import * as reactDom from 'react-dom';
import * as jsxRuntime from 'react/jsx-runtime';
import type { Route } from '../../navigation/matchRoute';
import { Custom, type Customizations } from '../Custom';
import type { Listed } from '../Customized';
import { kit } from '../kit/kit';
import { Cards } from './Cards';
import { Catalogue, CatalogueContext } from './Catalogue';
import { CustomPage } from './CustomPage';
import { CustomWidget } from './CustomWidget';
import { loadBundle } from './loadBundle';
import { Media } from './Media';
import { MenuLinks, RowLinks } from './PageLinks';
import { Part } from './Part';
import { placeOf } from './placeOf';
import { PageContext, useExtraContext } from './useExtraContext';

const shared: SharedModules = {
  react: { ...react },
  'react-dom': { ...reactDom },
  'react/jsx-runtime': { ...jsxRuntime },
  kit,
};
Reflect.set(globalThis, Symbol.for(SHARED_MODULES), shared);

/** What a page will want once its data is there, which is better fetched alongside than after. */
const AHEAD = new Map<string, { slots: RegExp; kind: 'cells' | 'widgets' }>([
  ['list', { slots: /^list(?!Actions)/, kind: 'cells' }],
  ['add', { slots: /^(form(?!Tools)|addForm|inline)/, kind: 'widgets' }],
  ['row', { slots: /^(form|inline)/, kind: 'widgets' }],
]);

interface Props {
  path: string;
  listed: Listed;
  route: Route | undefined;
  children: ReactNode;
}

export function CustomRoot({ path, listed, route, children }: Props): ReactNode {
  const catalogue = useMemo(() => new Catalogue(path, listed), [path, listed]);
  const custom = useMemo(
    (): Customizations => ({
      find: catalogue.find,
      Part,
      Widget: CustomWidget,
      Page: CustomPage,
      Cards,
      MenuLinks,
      RowLinks,
    }),
    [catalogue],
  );
  const place = placeOf(route);
  const { page, model } = place;
  useEffect(() => {
    const ahead = AHEAD.get(page);
    if (!ahead) return;
    const slots = catalogue.layers({ model }).flatMap((layer) => Object.keys(layer.slots));
    for (const bundle of [
      ...slots
        .filter((name) => ahead.slots.test(name))
        .map((name) => catalogue.find('slots', name, { model })),
      ...Object.values(catalogue.of(model)?.[ahead.kind] ?? {}),
    ])
      if (bundle) loadBundle(catalogue, bundle);
  }, [catalogue, page, model]);

  return (
    <CatalogueContext value={catalogue}>
      <PageContext value={useExtraContext(catalogue, place)}>
        <Custom value={custom}>{children}</Custom>
        <Media place={place} />
      </PageContext>
    </CatalogueContext>
  );
}
