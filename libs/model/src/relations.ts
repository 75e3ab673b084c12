import type { Table } from './catalog/catalog.js';
import type { RelationDraft } from './draft.js';
import { type Field, fieldOfColumn, type Model, type Relation } from './model.js';

/** Every column that the relation joins on must be a field that people may see, or lie in a link table. */
function isUsable(model: Model, draft: RelationDraft, target: Model): boolean {
  const shown = (owner: Model, column: Field['column']): boolean =>
    fieldOfColumn(owner, column)?.secret === false;
  const [first, second] = draft.hops;
  return (
    first.pairs.every(({ from, to }) => shown(model, from) && to.may.select) &&
    (second ?? first).pairs.every(({ from, to }) => from.may.select && shown(target, to)) &&
    (draft.kind === 'to-many' ? model : target).key.length > 0
  );
}

/** A many-to-many relation as its other end sees it, if that end has it. */
export function oppositeOf({ target, hops: [near] }: Relation): Relation | undefined {
  return [...target.relations.values()].find(
    ({ hops }) => hops[0].table === near.table && hops[1]?.pairs[0]?.from === near.pairs[0]?.to,
  );
}

/** Names the relations that lead to other models, and gives each to-one relation a field that shows it. */
export function attachRelations(
  model: Model & { relations: Map<string, Relation> },
  drafts: readonly RelationDraft[],
  models: ReadonlyMap<Table, Model>,
): void {
  const taken = new Set<Field>();
  const width = (draft: RelationDraft): number => (draft.kind === 'to-one' ? draft.hops[0].pairs.length : 1);
  // Narrow keys choose first: a composite key often shares its tenant column with others.
  for (const draft of drafts.toSorted((a, b) => width(a) - width(b))) {
    const target = models.get((draft.hops[1] ?? draft.hops[0]).table);
    if (!target || !isUsable(model, draft, target)) continue;
    const own =
      draft.kind === 'to-one'
        ? draft.hops[0].pairs.flatMap(({ from }) => fieldOfColumn(model, from) ?? [])
        : [];
    const field = own.findLast((candidate) => !taken.has(candidate));
    const name = draft.names.find(
      (each) => !model.relations.has(each) && (!model.fields.has(each) || each === field?.name),
    );
    if (name === undefined) continue;
    if (field) taken.add(field);
    model.relations.set(name, {
      kind: draft.kind,
      name,
      label: draft.label,
      target,
      hops: draft.hops,
      field,
    });
  }
}
