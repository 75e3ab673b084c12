/** Stands for a cell that the row does not have, where JSON has no `undefined`. */
export const ABSENT = false;

/** A value in its standard spelling. */
export type Given = string | null | typeof ABSENT;

/** A message, behind the place of the column that it is about, or null for the whole row. */
export type Fault = readonly [place: number | null, message: string];

/** A row of the same file that a column refers to, by its key or else by its label. */
export interface Parent {
  readonly place: number;
  readonly number: number;
  readonly byKey: boolean;
}

/** A file's row once it is read: an import job's item. */
export interface FileRow {
  readonly number: number;
  /** One for each column that is imported. */
  readonly values: readonly Given[];
  faults?: Fault[];
  /** The places of the references that may be labels, and not only keys. */
  labels?: readonly number[];
  /** Its key is above all that the table had at the start, so a row that has it by now is a different one. */
  fresh?: true;
  parents?: Parent[];
  /** Rows that refer to each other in a circle with it, and so are written with it. */
  ring?: FileRow[];
  /** It was in an earlier item's `ring`, and is an item only to be counted. */
  written?: true;
}
