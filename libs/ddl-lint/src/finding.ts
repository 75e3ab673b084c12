export const FINDING_KINDS = ['blocks', 'breaks-old', 'tightens', 'destroys', 'unverified'] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

export interface Verdict {
  readonly kind: FindingKind;
  readonly message: string;
  /** The safe form. */
  readonly fix: string;
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

export type Finding = Place & Verdict;

export interface LintReport {
  readonly findings: Finding[];
  /** Findings that a comment in the file accepts. */
  readonly accepted: (Finding & { readonly reason: string })[];
  /** Worth knowing, but no reason to fail. */
  readonly notes: (Place & { readonly message: string })[];
}

/** Thrown where a statement cannot be judged. It becomes an `unverified` finding. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }

  /** `what` is the parser's name for it, such as AlterSystem or OBJECT_EVENT_TRIGGER. */
  static noRule(what: string): Unreadable {
    const said = what.replace(/\b(AT|OBJECT)_/, '').replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ');
    return new Unreadable(
      `Teal cannot tell what ${said.toUpperCase()} does to a running release.`,
      'Check it by hand, and accept this finding with the reason.',
    );
  }

  static missing(what: string): Unreadable {
    return new Unreadable(
      `There is no ${what} in this database, so the statement cannot be judged.`,
      'Check the name and the database, or lint the file that creates it in the same command, before this one.',
    );
  }
}
