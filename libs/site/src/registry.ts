import type { AdminOptions } from '@teal/admin';
import { DEFAULT_SITE } from '@teal/admin/internal';
import { type Catalog, type ModelOverrides, plural, type Table } from '@teal/model';
import type { DataSource } from 'typeorm';
import type { Definition } from './checks/definitions.js';
import type { CheckedSite } from './checks/sites.js';
import { resolveTargets } from './checks/targets.js';
import type { Problem } from './problems.js';

/** Which of one source's tables a site has, and with what options. */
export class Registry {
  readonly definitions: ReadonlyMap<Table, Definition>;
  private readonly leftOut: ReadonlyMap<Table, Definition>;

  constructor(
    readonly site: CheckedSite,
    all: readonly Definition[],
    { catalog, dataSource }: { catalog: Catalog; dataSource: DataSource | undefined },
    problems: Problem[],
  ) {
    const own = all.filter(({ site: name = DEFAULT_SITE }) => name === site.name);
    const resolve = (those: readonly Definition[]): Map<Table, Definition> =>
      resolveTargets(those, catalog, dataSource, problems);
    this.definitions = resolve(own.filter(({ leftOut }) => !leftOut));
    this.leftOut = new Map(own.filter(({ leftOut }) => leftOut).flatMap((each) => [...resolve([each])]));
  }

  /** `automatic` tells whether `autoRegister` takes the table in. */
  has(table: Table, automatic: boolean): boolean {
    return (
      this.definitions.has(table) ||
      (automatic && this.site.options.autoRegister === true && !this.leftOut.has(table))
    );
  }

  optionsOf(table: Table): AdminOptions {
    return { ...this.site.options.defaults, ...this.definitions.get(table)?.options };
  }
}

/** The audit log is one for all sites, so what any of them calls a secret is one on each. */
export function overridesOf(table: Table, own: AdminOptions, all: readonly Registry[]): ModelOverrides {
  const secretFields = all.flatMap((registry) => {
    const { secretFields: named = [], revealFields = [] } = registry.optionsOf(table);
    return named.filter((name) => !revealFields.includes(name));
  });
  return {
    label: own.verboseName,
    labelPlural: own.verboseNamePlural ?? (own.verboseName && plural(own.verboseName)),
    secretFields,
    revealFields: own.revealFields?.filter((name) => !secretFields.includes(name)),
  };
}
