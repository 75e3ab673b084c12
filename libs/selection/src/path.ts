import type { Field, Model, Relation } from '@teal/model';
import type { Condition } from './condition.js';

const MOST_RELATIONS = 4;

/** A field or relation of a model, or of a model that it leads to. */
export interface Path {
  readonly text: string;
  /** The relations crossed on the way; when there is no field, the last is the path's end. */
  readonly relations: readonly Relation[];
  readonly field?: Field;
}

export interface Step {
  readonly relation: Relation;
  /** The target's rows that this person may see. */
  readonly scope: Condition;
}

/** A path that a person may follow. Only `libs/access` makes one. */
export interface ResolvedPath {
  readonly text: string;
  readonly steps: readonly Step[];
  readonly field?: Field;
}

export type PathResolver = (text: string) => Promise<ResolvedPath>;

function relationNamed(model: Model, name: string): Relation | undefined {
  return model.relations.get(name) ?? [...model.relations.values()].find(({ field }) => field?.name === name);
}

function walk(model: Model, text: string, depth: number): Omit<Path, 'text'> | undefined {
  // The whole text comes first, because a column's own name may hold a separator.
  const field = model.fields.get(text);
  if (field) return { relations: [], field };
  if (depth === MOST_RELATIONS) return undefined;
  const last = model.relations.get(text);
  if (last) return { relations: [last] };
  for (const separator of text.matchAll(/\.|__/g)) {
    const relation = relationNamed(model, text.slice(0, separator.index));
    const rest =
      relation && walk(relation.target, text.slice(separator.index + separator[0].length), depth + 1);
    if (rest) return { ...rest, relations: [relation, ...rest.relations] };
  }
  return undefined;
}

/** Reads `publisher.name`, or Django's `publisher__name`. It checks nobody's access. */
export function parsePath(model: Model, text: string): Path | undefined {
  const path = walk(model, text, 0);
  return path && { text, ...path };
}

export function isSingleValued(relations: readonly Relation[]): boolean {
  return relations.every((relation) => relation.kind === 'to-one');
}
