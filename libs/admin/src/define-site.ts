import { type AdminDefinition, defineAdmin, type RowOf, type Target } from './define-admin.js';
import type { AdminOptions } from './options.js';
import type { FurtherSiteOptions } from './site-options.js';
import { targetName } from './target-name.js';

/** `register` was given a model that the site has. */
export class AlreadyRegistered extends Error {
  override readonly name = 'AlreadyRegistered';
}

/** A model was asked for that the site does not have. */
export class NotRegistered extends Error {
  override readonly name = 'NotRegistered';
}

/** What Teal reads from an `AdminSite`. */
export interface SiteContents {
  readonly options: FurtherSiteOptions;
  /** What `autoRegister` is to leave out. */
  readonly unregistered: readonly AdminDefinition[];
}

const isDefinition = (given: unknown): given is AdminDefinition =>
  typeof given === 'object' && given !== null && 'target' in given;

const targetsOf = (given: unknown): Target[] => [given].flat() as Target[];

/** Tells apart the tables of one name in several sources. */
type Within = Pick<AdminOptions, 'source'>;

function covers(definition: AdminDefinition, target: Target, { source }: Within): boolean {
  return (
    isDefinition(definition) &&
    targetsOf(definition.target).includes(target) &&
    (typeof target !== 'string' || (definition.options as Within | undefined)?.source === source)
  );
}

/** A site whose models can be added, taken away and looked up by code, until Teal has read the configuration. */
export class AdminSite {
  readonly kind = 'admin-site';
  private definitions: AdminDefinition[];
  private readonly unregistered: AdminDefinition[] = [];
  private closed = false;

  constructor(private readonly options: FurtherSiteOptions = {}) {
    this.definitions = [...(options.models ?? [])];
  }

  /**
   * Adds a model, or several with the same options. It throws `AlreadyRegistered` for one that the site has.
   * @example site.register(Book, { listDisplay: ['title'] })
   */
  register(definition: AdminDefinition): this;
  register<
    Targets extends Target | readonly Target[],
    Annotated extends string = never,
    Extra extends string = never,
  >(target: Targets, options?: AdminOptions<RowOf<Targets>, Annotated, Extra>): this;
  register(given: AdminDefinition | Target | readonly Target[], options: object = {}): this {
    this.requireOpen();
    const definition = isDefinition(given) ? given : defineAdmin(given, options);
    const targets = targetsOf(definition.target);
    const twice = targets.findIndex(
      (target, index) =>
        targets.indexOf(target) < index ||
        this.definitions.some((each) => covers(each, target, definition.options)),
    );
    if (twice >= 0)
      throw new AlreadyRegistered(
        `${targetName(targets[twice])} is registered on this site already; unregister it first, or merge the two definitions`,
      );
    this.definitions.push(definition);
    return this;
  }

  /**
   * Takes a model away, or with `autoRegister` leaves it out. It throws `NotRegistered` for one that the site lacks.
   * @example site.unregister(Book).register(Book, { listDisplay: ['isbn'] })
   */
  unregister(target: Target | readonly Target[], within: Within = {}): this {
    this.requireOpen();
    const targets = targetsOf(target);
    for (const each of targets) this.getModelAdmin(each, within);
    this.definitions = this.definitions.flatMap((definition) => {
      if (!isDefinition(definition)) return definition;
      const kept = targetsOf(definition.target).filter(
        (each) => !(targets.includes(each) && covers(definition, each, within)),
      );
      return kept.length > 0 ? { ...definition, target: kept } : [];
    });
    if (this.options.autoRegister) this.unregistered.push({ target, options: within });
    return this;
  }

  /**
   * Whether the site has a model, named as it was when registered. With `autoRegister` it has all that were not taken away.
   * @example if (!site.isRegistered(Book)) site.register(Book)
   */
  isRegistered(target: Target, within: Within = {}): boolean {
    const isAmong = (all: readonly AdminDefinition[]): boolean =>
      all.some((each) => covers(each, target, within));
    return isAmong(this.definitions) || (this.options.autoRegister === true && !isAmong(this.unregistered));
  }

  /**
   * A model's definition, to build another on. It throws `NotRegistered` for one that the site lacks.
   * @example support.register(Book, { ...office.getModelAdmin(Book).options, actions: null })
   */
  getModelAdmin<One extends Target>(
    target: One,
    within: Within = {},
  ): { readonly target: One; readonly options: AdminOptions<RowOf<One>> } {
    if (!this.isRegistered(target, within))
      throw new NotRegistered(
        `${targetName(target)} is not registered on this site; register it first, and name it the same way each time`,
      );
    return { target, options: this.definitions.find((each) => covers(each, target, within))?.options ?? {} };
  }

  /** The site as it now stands. */
  get contents(): SiteContents {
    return { options: { ...this.options, models: this.definitions }, unregistered: this.unregistered };
  }

  /** Teal calls this as it reads the site. A later change would be lost, so it is refused. */
  close(): void {
    this.closed = true;
  }

  private requireOpen(): void {
    if (this.closed)
      throw new Error(
        'Teal has read this site already; change it before the configuration is exported, or give a module the option site',
      );
  }
}

/** By its mark, not its class: the configuration may have loaded another copy of this file. */
export function isAdminSite(given: unknown): given is AdminSite {
  return (given as Partial<AdminSite> | null | undefined)?.kind === 'admin-site';
}

/**
 * A site for the `sites` of `defineConfig`.
 * @example defineSite({ siteHeader: 'Help desk', models: [defineAdmin(Order)] })
 */
export function defineSite(options: FurtherSiteOptions = {}): AdminSite {
  return new AdminSite(options);
}
