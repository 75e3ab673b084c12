import type { Relation } from './catalog/schema.js';

/** From weakest to strongest, as PostgreSQL numbers them from 1. */
export const LOCK_MODES = [
  'ACCESS SHARE',
  'ROW SHARE',
  'ROW EXCLUSIVE',
  'SHARE UPDATE EXCLUSIVE',
  'SHARE',
  'SHARE ROW EXCLUSIVE',
  'EXCLUSIVE',
  'ACCESS EXCLUSIVE',
] as const;
export type LockMode = (typeof LOCK_MODES)[number];

export const strength = (mode: LockMode): number => LOCK_MODES.indexOf(mode);
export const stopsWriters = (mode: LockMode): boolean => strength(mode) >= strength('SHARE');

/** A lock that keeps the old release from writing, until the transaction ends. */
export interface HeldLock {
  readonly relation: Relation;
  readonly mode: LockMode;
  readonly line: number;
  /** Tells apart the statements of one line, and of one DO block. */
  readonly step: number;
}
