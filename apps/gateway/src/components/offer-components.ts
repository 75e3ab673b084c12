import { type Access, passesGuard } from '@teal/access';
import type { CustomPage, ModelComponents, ProjectFile, SiteComponents } from '@teal/admin';
import type { BundleFiles, Overrides, SiteOverrides } from '@teal/contracts';
import { translate } from '@teal/i18n';
import {
  bundleKey,
  type BundleSet,
  type FileUse,
  isEntranceSlot,
  type ModelAdmin,
  type Site,
} from '@teal/site';

type Files = Readonly<Partial<Record<string, ProjectFile>>>;

const OPTIONS = [
  'slots',
  'cells',
  'widgets',
  'filterWidgets',
  'media',
  'extraContext',
  'cards',
  'pages',
] as const;

/** Hands out bundles, and keeps the names of the files that the receiver may then fetch. */
class Offer {
  readonly files = new Set<string>();

  constructor(private readonly set: BundleSet) {}

  one(use: FileUse, file: ProjectFile): BundleFiles {
    const { script, stylesheet, reach = [] } = this.set.bundles.get(bundleKey(use, file)) ?? {};
    for (const name of reach) this.files.add(name);
    return { script, stylesheet };
  }

  byName(files: Files = {}, wanted: (name: string) => boolean = () => true): Record<string, BundleFiles> {
    return Object.fromEntries(
      Object.entries(files).flatMap(([name, file]) =>
        file && wanted(name) ? [[name, this.one('component', file)]] : [],
      ),
    );
  }
}

export interface Offered<Listed> {
  readonly listed: Listed;
  readonly files: ReadonlySet<string>;
}

async function overridesOf(
  offer: Offer,
  access: Access,
  options: ModelComponents | (SiteComponents & ModelComponents),
  admin?: ModelAdmin,
): Promise<Overrides> {
  const allowed = async (all: Readonly<Record<string, CustomPage>> = {}): Promise<Overrides['pages']> => {
    const kept: Overrides['pages'] = [];
    for (const [name, each] of Object.entries(all)) {
      if (!(await passesGuard(access, admin, each))) continue;
      const { title, link = 'menu', component } = each;
      kept.push({ name, title: translate(title), link, bundle: offer.one('component', component) });
    }
    return kept;
  };
  const { css = [], js = [] } = options.media ?? {};
  return {
    slots: offer.byName(options.slots, (name) => !isEntranceSlot(name)),
    cells: offer.byName(options.cells),
    widgets: offer.byName(options.widgets),
    filterWidgets: offer.byName(options.filterWidgets),
    media: [
      ...css.map((file) => offer.one('stylesheet', file)),
      ...js.map((file) => offer.one('script', file)),
    ],
    hasContext: options.extraContext !== undefined,
    cards: (await allowed(options.cards)).map(({ name, title, bundle }) => ({ name, title, bundle })),
    pages: await allowed(options.pages),
  };
}

/** A person gets nothing of a model on which they have no right, nor of an app that has only such models. */
export async function offerComponents(access: Access, set: BundleSet): Promise<Offered<SiteOverrides>> {
  const offer = new Offer(set);
  const { options: components, admins } = access.site;
  const apps = new Map(Object.entries(components.appOverrides ?? {}));
  const hasOwn = ({ options }: ModelAdmin): boolean => OPTIONS.some((name) => options[name] !== undefined);
  const visible: ModelAdmin[] = [];
  for (const admin of admins)
    if ((hasOwn(admin) || apps.has(admin.app)) && (await access.canAny(admin))) visible.push(admin);

  const listed: SiteOverrides = { site: await overridesOf(offer, access, components), apps: [], models: [] };
  for (const [app, options] of apps) {
    const models = visible.filter((admin) => admin.app === app).map(({ key }) => key);
    if (models.length > 0) listed.apps.push({ app, models, ...(await overridesOf(offer, access, options)) });
  }
  for (const admin of visible.filter(hasOwn))
    listed.models.push({
      key: admin.key,
      app: admin.app,
      ...(await overridesOf(offer, access, admin.options, admin)),
    });
  return { listed, files: offer.files };
}

export function offerEntrance(site: Site, set: BundleSet): Offered<Pick<Overrides, 'slots'>> {
  const offer = new Offer(set);
  return { listed: { slots: offer.byName(site.options.slots, isEntranceSlot) }, files: offer.files };
}
