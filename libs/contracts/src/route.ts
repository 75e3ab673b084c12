import type { z } from 'zod';

export const API_PREFIX = '/api/v1';

export const SERVICES = ['gateway', 'registry', 'query', 'forms', 'audit', 'migrations', 'worker'] as const;
export type ServiceName = (typeof SERVICES)[number];

/** The right that a route needs on the model in its path. `any-right` is any of the four. */
export type ModelRequirement = 'view' | 'add' | 'change' | 'delete' | 'any-right';
export type RolloutRequirement = 'view-rollouts' | 'run-rollouts';
/** `manage-teams` is the right to manage people, or being the admin of any team. */
export type PeopleRequirement = 'manage-people' | 'manage-teams';
export type Requirement = 'nothing' | 'user' | 'superuser' | PeopleRequirement | RolloutRequirement | ModelRequirement;

/** One route: enough to mount it, guard it, proxy it, validate its input and document it. */
export interface Route {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Under the API's prefix, with `:name` for a parameter. */
  readonly path: string;
  readonly service: ServiceName;
  readonly needs: Requirement;
  readonly summary: string;
  readonly params?: z.ZodObject;
  readonly query?: z.ZodObject;
  readonly body?: z.ZodType;
  /** Absent for 204. */
  readonly response?: z.ZodType;
  readonly status?: 201 | 202;
  /** Other answers that mean success, by status. */
  readonly otherwise?: Readonly<Record<number, z.ZodType>>;
  /** The request's body is a file's bytes, as `application/octet-stream`. */
  readonly takes?: 'file';
  /** The answer is a file's bytes. */
  readonly gives?: 'file';
  /** It honours the `Idempotency-Key` header. */
  readonly idempotent?: boolean;
}

export function successStatus(route: Route): number {
  return route.status ?? (route.response || route.gives ? 200 : 204);
}
