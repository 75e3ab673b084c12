/** Something that the file leaves open, and that only the person can settle. */
export interface Question {
  /** The answer's name: `encoding`, `sheet`, `zone`, or `dates`, `century` or `decimal` with `:` and the column's name. */
  readonly id: string;
  readonly text: string;
  readonly choices: readonly { readonly value: string; readonly label: string }[];
}

/** By question. An answer with no column's name holds for every column that leaves the matter open. */
export type Answers = Readonly<Record<string, string>>;
