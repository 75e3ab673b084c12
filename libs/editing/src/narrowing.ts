import { rowFilterCondition } from '@teal/access';
import type { Relation } from '@teal/model';
import { all, type Condition } from '@teal/selection';
import { Place } from './place.js';

/** The rows of its target that the hooks let a relation be set to here. The person's scope comes on top. */
export async function narrowingOf(place: Place, relation: Relation): Promise<Condition> {
  const conditions: Condition[] = [];
  for (const layer of place.layers) {
    const hook = relation.kind === 'to-one' ? layer.formfieldForForeignKey : layer.formfieldForManyToMany;
    const filter = await hook?.({ ...place.request, field: relation.field?.name ?? relation.name });
    if (filter !== undefined) conditions.push(rowFilterCondition(relation.target, filter));
  }
  return all(conditions);
}
