import { implies, type Query, QueryError } from '@teal/selection';
import { type Actor, gives, type Grant, grantsOn, holdsOnSite, variablesOf } from '../actor.js';
import { boundRows } from '../grants/grant-rows.js';

/** A grant with its holder's attributes filled in. Without `query` it is for all rows. */
export interface Held {
  readonly grant: Grant;
  readonly query: Query | undefined;
}

/** A grant that names an attribute which its holder lacks gives them nothing, and is left out. */
export function heldBy(holder: Actor, grants: readonly Grant[]): Held[] {
  const variables = variablesOf(holder);
  return grants.flatMap((grant) => {
    try {
      return { grant, query: boundRows(grant, variables) };
    } catch (error) {
      if (error instanceof QueryError) return [];
      throw error;
    }
  });
}

/** Whether one grant hides and locks nothing that the other allows, as far as that matters to a right. */
export function coversFields(wide: Grant, narrow: Grant, right: string): boolean {
  const hidden = narrow.hidden ?? [];
  const locked = [...hidden, ...(narrow.readOnly ?? [])];
  const writes = right === 'add' || right === 'change';
  return (
    (wide.hidden ?? []).every((name) => hidden.includes(name)) &&
    (!writes || (wide.readOnly ?? []).every((name) => locked.includes(name)))
  );
}

function coversRight(own: readonly Held[], { grant, query }: Held, right: string): boolean {
  const fitting = own.filter((each) => gives(each.grant, right) && coversFields(each.grant, grant, right));
  const of = fitting.flatMap((each) => each.query ?? []);
  return of.length < fitting.length || (query !== undefined && implies(query, { kind: 'or', of }));
}

/** The first of these grants that would give their holder something which the actor does not hold. */
export function beyond(actor: Actor, holder: Actor, grants: readonly Grant[]): Grant | undefined {
  if (actor.superuser) return undefined;
  return heldBy(holder, grants).find((held) => {
    const own = heldBy(actor, grantsOn(actor, held.grant.model));
    return !held.grant.rights.every((right) => coversRight(own, held, right));
  })?.grant;
}

export function managesTeam(actor: Actor, teamId: string): boolean {
  return (
    holdsOnSite(actor, 'manage-people') || (actor.teams ?? []).some(({ id, admin }) => admin && id === teamId)
  );
}

/** Whether the actor holds at least all that another account does, and so would gain nothing by becoming it. */
export function covers(actor: Actor, other: Actor): boolean {
  if (actor.superuser || other.superuser) return actor.superuser;
  return (
    beyond(actor, other, other.grants) === undefined &&
    (other.teams ?? []).every(({ id, admin }) => !admin || managesTeam(actor, id))
  );
}
