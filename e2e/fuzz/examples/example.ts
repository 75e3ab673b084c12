import type { Draft } from '../draft.js';
import type { World } from '../world.js';

/**
 * Makes what an operation needs, and gives a request that then succeeds. By default the superuser asks, about the shelves
 * of the default site.
 */
export type Example = (world: World) => Partial<Draft> | Promise<Partial<Draft>>;
export type Examples = Record<string, Example>;

export const plain: Example = () => ({});

/** One example for several operations. */
export const each = (ids: string, example: Example): Examples =>
  Object.fromEntries(ids.split(/\s+/).map((id) => [id, example]));
