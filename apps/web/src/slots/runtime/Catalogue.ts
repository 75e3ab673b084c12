import type { BundleFiles, Overrides, SiteOverrides } from '@teal/contracts';
import { createContext, use } from 'react';
import { own } from '../../api/own';
import { apiHref } from '../../api/request';
import type { PartKind, Scope } from '../Custom';
import type { Listed } from '../Customized';

const NONE = {
  cells: {},
  widgets: {},
  filterWidgets: {},
  media: [],
  hasContext: false,
  cards: [],
  pages: [],
};

/** What the server lists of the project's components. */
export class Catalogue {
  readonly all: SiteOverrides;
  readonly #models: ReadonlyMap<string, Overrides>;
  readonly #apps: ReadonlyMap<string, Overrides>;

  constructor(
    /** The API's path that lists them. */
    readonly path: string,
    listed: Listed,
  ) {
    this.all = 'site' in listed ? listed : { site: { ...NONE, ...listed }, apps: [], models: [] };
    this.#models = new Map(this.all.models.map((model) => [model.key, model]));
    this.#apps = new Map(this.all.apps.flatMap((app) => app.models.map((key) => [key, app] as const)));
  }

  hrefOf(file: string): string {
    return apiHref(`${this.path}/${file}`);
  }

  /** A model's own, or without one the site's. */
  of(model: string | undefined): Overrides | undefined {
    return model === undefined ? this.all.site : this.#models.get(model);
  }

  /** The site's, the app's and the model's, as far as there are any. */
  layers({ model, app }: Scope): Overrides[] {
    const ofApp =
      model === undefined ? this.all.apps.find((each) => each.app === app) : this.#apps.get(model);
    return [this.all.site, ofApp, model === undefined ? undefined : this.#models.get(model)].flatMap(
      (each) => each ?? [],
    );
  }

  readonly find = (kind: PartKind, name: string, scope: Scope = {}): BundleFiles | undefined => {
    const named = (wanted: string): BundleFiles | undefined =>
      this.layers(scope)
        .map((layer) => own(layer[kind], wanted))
        .findLast(Boolean);
    if (kind !== 'slots' || name !== 'addForm') return named(name);
    // Each layer's `form` stands in for its `addForm`, so a model's `form` wins over the site's `addForm`.
    return this.layers(scope)
      .map(({ slots }) => slots.addForm ?? slots.form)
      .findLast(Boolean);
  };
}

export const CatalogueContext = createContext<Catalogue | undefined>(undefined);

export function useCatalogue(): Catalogue {
  const catalogue = use(CatalogueContext);
  if (!catalogue) throw new Error('This needs the catalogue: render it below <CustomRoot>.');
  return catalogue;
}
