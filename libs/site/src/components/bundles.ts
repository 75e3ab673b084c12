import type { ProjectFile } from '@teal/admin';
import type { Problem } from '../problems.js';
import type { FileUse } from './named-files.js';

/** What a page loads for one named file. */
export interface Bundle {
  readonly script?: string;
  readonly stylesheet?: string;
  /** Those two, and all that they lead to. */
  readonly reach: readonly string[];
}

export function bundleKey(use: FileUse, file: ProjectFile): string {
  return `${use} ${typeof file === 'string' ? file : file.href}`;
}

/** The outcome of one build. A name follows from its content, so replicas agree on it without sharing a disk. */
export interface BundleSet {
  /** By `bundleKey`. */
  readonly bundles: ReadonlyMap<string, Bundle>;
  readonly contents: ReadonlyMap<string, Uint8Array>;
}

export const NO_BUNDLES: BundleSet = { bundles: new Map(), contents: new Map() };

/** A project's files for the browser, held in memory. */
export interface Components {
  /** For the pages before signing in. It shares no chunk with the rest. */
  readonly entrance: BundleSet;
  readonly inside: BundleSet;
  /** Every file of the project that was read or looked for, also by a build that failed: what to watch. */
  readonly files: readonly string[];
  readonly problems: readonly Problem[];
}

export const NO_COMPONENTS: Components = {
  entrance: NO_BUNDLES,
  inside: NO_BUNDLES,
  files: [],
  problems: [],
};
