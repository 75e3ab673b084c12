import type { AdminOptions, AdminRequest, Config, FileStorage, ListFilter, PerRequest } from '@teal/admin';
import { type Column, columnsOf, DEFAULT_SOURCE, type Field, type Model, type ModelRef, refText, type Table } from '@teal/model';
import type { ColumnEntry } from './list-columns.js';
import type { Problem } from './problems.js';

export const DEFAULT_SITE = 'admin';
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
  readonly model: Model;
  readonly labelFields: readonly Field[];
  readonly list: ListOptions;
  readonly options: AdminOptions;
  /** For a model that is only an inline: its parent's model, whose rights are its own. */
  readonly host?: ModelAdmin;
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

export class Site {
  readonly name: string = DEFAULT_SITE;
  private readonly byKey: Map<string, ModelAdmin>;
  private readonly byRef: Map<string, ModelAdmin>;
  private readonly byTable: Map<Table, ModelAdmin>;
  private readonly found = new Map<string, Map<unknown, ModelAdmin | Problem>>();

  constructor(
    readonly header: string,
    readonly admins: readonly ModelAdmin[],
    /** Whether Teal was started with `--read-only`. */
    readonly readOnly: boolean,
    private readonly adminOf: (target: unknown, source: string) => ModelAdmin | Problem,
    /** Where the configuration keeps uploaded files, if not in PostgreSQL. */
    readonly storage?: FileStorage,
    readonly actions: Pick<Config, 'actions' | 'disabledActions' | 'permissions'> = {},
  ) {
    this.byKey = new Map(admins.map((admin) => [admin.key, admin]));
    this.byRef = new Map(admins.map((admin) => [refText(admin.model.ref), admin]));
    this.byTable = new Map(admins.map((admin) => [admin.model.table, admin]));
  }

  withKey(key: string): ModelAdmin | undefined {
    return this.byKey.get(key);
  }

  withRef(ref: ModelRef): ModelAdmin | undefined {
    return this.byRef.get(refText(ref));
  }

  withTable(table: Table): ModelAdmin | undefined {
    return this.byTable.get(table);
  }

  /** The same site, with the models of several sources. */
  withModels(admins: readonly ModelAdmin[], adminOf: Site['adminOf']): Site {
    return new Site(this.header, admins, this.readOnly, adminOf, this.storage, this.actions);
  }

  /** The model of an entity or a table's name within one source, also where the site does not show it. */
  find(
    target: unknown,
    host?: ModelAdmin,
    source: string = host?.model.ref.source ?? DEFAULT_SOURCE,
  ): ModelAdmin | Problem {
    const known = this.found.get(source) ?? new Map<unknown, ModelAdmin | Problem>();
    const found = known.get(target) ?? this.adminOf(target, source);
    this.found.set(source, known.set(target, found));
    if ('code' in found) return found;
    return (
      this.withTable(found.model.table) ??
      (host ? { ...found, key: `${host.key}/${found.key}`, host } : found)
    );
  }

  /** Why nobody can write a model's rows here, or null. */
  readOnlyReason(admin: ModelAdmin): string | null {
    return this.readOnly ? 'Teal is running with --read-only.' : admin.model.readOnlyReason;
  }
}
