import type {
  AdminOptions,
  AdminRequest,
  AdminUrls,
  Config,
  FileStorage,
  FindProvider,
  ListFilter,
  PerRequest,
} from '@teal/admin';
import { t } from '@teal/i18n';
import type { Languages } from '@teal/i18n/server';
import {
  type Column,
  columnsOf,
  DEFAULT_SOURCE,
  type Field,
  type Model,
  type ModelRef,
  refText,
  type Table,
} from '@teal/model';
import type { CheckedSite } from './checks/sites.js';
import type { ColumnEntry } from './list-columns.js';
import { noProviders } from './no-providers.js';
import type { Problem } from './problems.js';
import type { Renames } from './renames/renames.js';
import { siteUrls } from './site-urls.js';

export { DEFAULT_SITE } from '@teal/admin/internal';
export const DEFAULT_MAX_SHOW_ALL = 200;
export const DEFAULT_MAX_OFFSET = 10_000;

/** The list's options, each either configured or worked out from the model. */
export interface ListOptions {
  readonly display: PerRequest<readonly ColumnEntry[]>;
  readonly filter: PerRequest<readonly ListFilter[]>;
  readonly search: PerRequest<readonly string[]>;
  readonly ordering: PerRequest<readonly string[]>;
  readonly perPage: PerRequest<number>;
}

/** A model as one site shows it. */
export interface ModelAdmin {
  /** `app.model` */
  readonly key: string;
  readonly app: string;
  /** The site's name. What is stored for later keeps it, to meet the same options again. */
  readonly site: string;
  readonly model: Model;
  readonly labelFields: readonly Field[];
  readonly list: ListOptions;
  readonly options: AdminOptions;
  /** What its source's rollouts have renamed, by which its history is read. */
  readonly renames: Renames;
  /** For a model that is only an inline: its parent's model, whose rights are its own. */
  readonly host?: ModelAdmin;
  /** Only another site shows it, whose options it has. It has no page here, but its grants and hooks hold. */
  readonly borrowed?: boolean;
  /** For the model as one person has it, whose grants have rules. Its `labelFields` are then those that they may see. */
  readonly personal?: {
    /** As everyone else has it. */
    readonly shared: ModelAdmin;
    /** Read with a row, they tell which of the person's grants it falls under. */
    readonly marks: readonly Column[];
  };
}

/** All of a row that hooks and grants need to judge it, secrets too. */
export function wholeColumns({ model, personal }: ModelAdmin): Column[] {
  return [...columnsOf(model.fields.values()), ...(personal?.marks ?? [])];
}

export function sharedAdmin(admin: ModelAdmin): ModelAdmin {
  return admin.personal?.shared ?? admin;
}

export async function optionValue<Value, Request extends AdminRequest>(
  option: PerRequest<Value, Request>,
  request: Request,
): Promise<Value> {
  return typeof option === 'function'
    ? (option as (request: Request) => Value | Promise<Value>)(request)
    : option;
}

const shown = (admin: ModelAdmin | undefined): ModelAdmin | undefined =>
  admin?.borrowed ? undefined : admin;

/** What a site is, whatever the schemas are. */
export interface SiteSetup extends CheckedSite, Pick<Config, 'storage' | 'permissions'> {
  readonly readOnly: boolean;
  /** The portal's: empty, or a path that starts with a slash and does not end with one. */
  readonly basePath: string;
  /** As a `data:` address. */
  readonly logo?: string;
  readonly provider?: FindProvider;
  readonly languages: Languages;
}

export interface SiteParts {
  readonly setup: SiteSetup;
  /** Those that it shows, and those that it borrows. */
  readonly admins: readonly ModelAdmin[];
  readonly adminOf: (target: unknown, source: string) => ModelAdmin | Problem;
}

export class Site {
  readonly name: string;
  readonly header: string;
  readonly options: SiteSetup['options'];
  /** Whether Teal was started with `--read-only`. */
  readonly readOnly: boolean;
  /** Where the configuration keeps uploaded files, if not in PostgreSQL. */
  readonly storage?: FileStorage;
  readonly actions: Pick<Config, 'actions' | 'disabledActions' | 'permissions'>;
  /** The models that it shows. */
  readonly admins: readonly ModelAdmin[];
  readonly urls: AdminUrls;
  readonly provider: FindProvider;
  private readonly byKey: Map<string, ModelAdmin>;
  private readonly byRef: Map<string, ModelAdmin>;
  private readonly byTable: Map<Table, ModelAdmin>;
  private readonly found = new Map<string, Map<unknown, ModelAdmin | Problem>>();

  private constructor(
    readonly parts: SiteParts,
    /** Every site of the portal, for the same schemas. The default one is first. */
    readonly all: readonly Site[],
  ) {
    const { setup, admins } = parts;
    this.name = setup.name;
    this.options = setup.options;
    this.header = setup.options.siteHeader ?? 'Teal';
    this.readOnly = setup.readOnly;
    this.storage = setup.storage;
    this.actions = { ...setup.options, permissions: setup.permissions };
    this.admins = admins.filter(({ borrowed }) => !borrowed);
    this.urls = siteUrls(this);
    this.provider = setup.provider ?? noProviders;
    this.byKey = new Map(this.admins.map((admin) => [admin.key, admin]));
    this.byRef = new Map(admins.map((admin) => [refText(admin.model.ref), admin]));
    this.byTable = new Map(admins.map((admin) => [admin.model.table, admin]));
  }

  /** Makes a portal's sites, and gives the first. */
  static portal(parts: readonly SiteParts[]): Site {
    const all: Site[] = [];
    all.push(...parts.map((each) => new Site(each, all)));
    if (!all[0]) throw new Error('A portal always has its default site.');
    return all[0];
  }

  /** Below the portal's address: nothing, or a slash and a word. */
  get path(): string {
    return this.parts.setup.path;
  }

  get languages(): Languages {
    return this.parts.setup.languages;
  }

  /** Runs work in a language. Null is English. */
  speak<Result>(language: string | null, work: () => Result): Result {
    return this.languages.speak(language, work);
  }

  /** A site of the same portal. */
  named(name: string): Site | undefined {
    return this.all.find((site) => site.name === name);
  }

  /** The model with a key on any site, as grants and scopes name it. A key means one table in the whole portal. */
  anywhere(key: string): ModelAdmin | undefined {
    return this.all.flatMap((site) => site.withKey(key) ?? [])[0];
  }

  /** One model for each table that any site shows. */
  get everyModel(): readonly ModelAdmin[] {
    return this.parts.admins;
  }

  withKey(key: string): ModelAdmin | undefined {
    return this.byKey.get(key);
  }

  withRef(ref: ModelRef): ModelAdmin | undefined {
    return shown(this.byRef.get(refText(ref)));
  }

  withTable(table: Table): ModelAdmin | undefined {
    return shown(this.byTable.get(table));
  }

  /** The model whose rights and rules hold for a table's rows, if any site shows it. Leaving it off a site opens nothing. */
  guarding(table: Table | ModelRef): ModelAdmin | undefined {
    return 'oid' in table ? this.byTable.get(table) : this.byRef.get(refText(table));
  }

  /** The model of an entity or a table's name within one source, also where the site does not show it. */
  find(
    target: unknown,
    host?: ModelAdmin,
    source: string = host?.model.ref.source ?? DEFAULT_SOURCE,
  ): ModelAdmin | Problem {
    const known = this.found.get(source) ?? new Map<unknown, ModelAdmin | Problem>();
    const found = known.get(target) ?? this.parts.adminOf(target, source);
    this.found.set(source, known.set(target, found));
    if ('code' in found) return found;
    return (
      this.guarding(found.model.table) ?? (host ? { ...found, key: `${host.key}/${found.key}`, host } : found)
    );
  }

  /** Why nobody can write a model's rows here, or null. */
  readOnlyReason(admin: ModelAdmin): string | null {
    return this.readOnly ? t`Teal is running with --read-only.` : (admin.model.readOnlyReason?.() ?? null);
  }
}
