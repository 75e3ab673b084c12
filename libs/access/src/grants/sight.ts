import { createHash } from 'node:crypto';
import type { Sql } from '@teal/admin';
import {
  type Column,
  type Field,
  fieldOfColumn,
  type Model,
  type Relation,
  type StoredRow,
  visibleFields,
} from '@teal/model';
import {
  all,
  columnsTested,
  type Condition,
  configuredSql,
  type Path,
  type ResolvedPath,
  type Step,
} from '@teal/selection';
import type { Site } from '@teal/site';
import { type Actor, hasRules } from '../actor.js';
import { guardedStep, guardOf } from './guarded-step.js';
import { ModelGrants } from './model-grants.js';

/** Whether SQL has a column's name in it as a word, in any case. */
function mentions(text: string, { name }: Column): boolean {
  const word = name.replace(/[^\p{L}\p{N}_]/gu, '.{1,2}');
  return new RegExp(`(?<![\\p{L}\\p{N}_])${word}(?![\\p{L}\\p{N}_])`, 'iu').test(text);
}

/** What the rules on one person's grants let them see, across all models. */
export class Sight {
  private readonly byModel = new Map<Model, ModelGrants>();
  private readonly steps = new Map<Relation, Step | undefined>();
  /** The models on which some grant has rules. */
  readonly ruled: ReadonlySet<Model>;

  constructor(
    site: Site,
    private readonly actor: Actor,
  ) {
    const grants = actor.superuser ? [] : actor.grants.filter(hasRules);
    this.ruled = new Set(grants.flatMap(({ model }) => site.guarding(model)?.model ?? []));
  }

  of(model: Model): ModelGrants {
    const grants = this.byModel.get(model) ?? new ModelGrants(model, this.actor);
    this.byModel.set(model, grants);
    return grants;
  }

  /** The fields that the person sees in some row. One that they do not see in all comes masked. */
  fields(model: Model): Field[] {
    return visibleFields(model).flatMap((field) => this.of(model).field(field) ?? []);
  }

  /** The step's scope holds only what the relation itself needs, not the target's row rules. */
  step(relation: Relation, row?: StoredRow | null): Step | undefined {
    const make = (): Step | undefined => {
      const owner = [...this.ruled].find(({ relations }) => relations.get(relation.name) === relation);
      return guardedStep(owner && this.of(owner), relation, this.of(relation.target), row);
    };
    if (row !== undefined) return make();
    if (!this.steps.has(relation)) this.steps.set(relation, make());
    return this.steps.get(relation);
  }

  /** A path that the configuration follows for the person. It needs no right to view, but grants' rules hold on it. */
  path(model: Model, { text, relations, field }: Path): ResolvedPath | undefined {
    const steps: Step[] = [];
    for (const relation of relations) {
      const step = this.step(relation);
      if (!step) return undefined;
      steps.push({ ...step, scope: all([step.scope, this.of(relation.target).scope]) });
    }
    const seen = field && this.of(relations.at(-1)?.target ?? model).field(field);
    return field && !seen ? undefined : { text, steps, field: seen };
  }

  /** The rows in which the person sees all the fields that configured SQL names. Undefined when there are none. */
  guardOfSql(model: Model, sql: Sql): Condition | undefined {
    if (!this.ruled.has(model)) return all([]);
    const expression = configuredSql(model, sql);
    const text = expression.parts.filter((part) => typeof part === 'string').join(' ');
    const named = [
      ...columnsTested({ kind: 'sql', expression }),
      ...[...model.table.columns.values()].filter((column) => mentions(text, column)),
    ];
    const fields = [...new Set(named)].flatMap((column) => fieldOfColumn(model, column) ?? []);
    return guardOf(this.of(model), fields);
  }

  /** Changes whenever what the rules keep from the person does. Empty while they keep nothing. */
  get digest(): string {
    const limited = [...this.ruled].map((model) => this.of(model)).filter(({ seesAll }) => !seesAll);
    if (limited.length === 0) return '';
    const rules = limited.flatMap(({ all: grants }) =>
      grants.map(({ grant: { model, rights, rows, within, hidden } }) =>
        JSON.stringify([model, rights, rows, within, hidden]),
      ),
    );
    return createHash('sha256')
      .update(JSON.stringify([rules.sort(), this.actor.attributes]))
      .digest('base64url');
  }

  /** Whether a rule may give other SQL from one moment to the next. */
  get followsClock(): boolean {
    return this.actor.grants.some(({ rows, within }) => /\bnow\b/i.test(`${rows} ${within}`));
  }
}
