import type { QualifiedName } from '../state/state.js';
import type { Lock, LockMode, Phase, Step } from './plan.js';

/** A step before it has its place in a plan. */
export type Draft = Step extends infer Each
  ? Each extends Step
    ? Omit<Each, 'id' | 'phase'>
    : never
  : never;

/** The order within each segment of `start`. Abort goes through it backwards. */
const START = {
  types: 'expand',
  tables: 'expand',
  loosen: 'expand',
  columns: 'expand',
  replacements: 'expand',
  removals: 'expand',
  defaults: 'expand',
  views: 'expand',
  fills: 'backfill',
  copies: 'backfill',
  indexes: 'validate',
  constraints: 'validate',
  handWritten: 'expand',
} as const satisfies Record<string, Phase>;

/** All that can still fail on the data comes before anything is dropped. */
const FINISH = [
  'verify',
  'early',
  'tighten',
  'unlink',
  'tables',
  'indexes',
  'swap',
  'names',
  'validate',
  'types',
  'late',
] as const;

export type StartStage = keyof typeof START;
export type FinishStage = (typeof FINISH)[number];

const STRENGTH: readonly LockMode[] = [
  'ACCESS SHARE',
  'ROW SHARE',
  'ROW EXCLUSIVE',
  'SHARE UPDATE EXCLUSIVE',
  'SHARE',
  'SHARE ROW EXCLUSIVE',
  'ACCESS EXCLUSIVE',
];

export function locks(mode: LockMode, ...tables: readonly QualifiedName[]): Lock[] {
  return tables.map(({ schema, name }) => ({ table: { schema, name }, mode }));
}

export function sqlStep(description: string, taken: readonly Lock[], statements: readonly string[]): Draft {
  return { kind: 'sql', description, locks: taken, statements };
}

function strongest(all: readonly Lock[]): Lock[] {
  const ascending = all.toSorted((a, b) => STRENGTH.indexOf(a.mode) - STRENGTH.indexOf(b.mode));
  return [...new Map(ascending.map((lock) => [JSON.stringify(lock.table), lock])).values()];
}

function place(draft: Draft, id: string, phase: Phase): Step {
  return { id, phase, ...draft, locks: strongest(draft.locks) };
}

/** Collects steps in any order, and gives them in the order in which they run. */
export class StepList {
  private readonly starts: { stage: StartStage; segment: number; draft: Draft; undo: readonly Draft[] }[] =
    [];
  private readonly finishes: { stage: FinishStage; draft: Draft }[] = [];

  start(stage: StartStage, segment: number, draft: Draft, undo: readonly Draft[] = []): void {
    this.starts.push({ stage, segment, draft, undo });
  }

  finish(stage: FinishStage, ...drafts: readonly Draft[]): void {
    this.finishes.push(...drafts.map((draft) => ({ stage, draft })));
  }

  arrange(): { start: Step[]; finish: Step[]; abort: Step[] } {
    const stages = Object.keys(START);
    const starts = this.starts.toSorted(
      (a, b) => a.segment - b.segment || stages.indexOf(a.stage) - stages.indexOf(b.stage),
    );
    const startId = (index: number): string => `start-${index + 1}`;
    return {
      start: starts.map(({ draft, stage }, index) => place(draft, startId(index), START[stage])),
      finish: this.finishes
        .toSorted((a, b) => FINISH.indexOf(a.stage) - FINISH.indexOf(b.stage))
        .map(({ draft, stage }, index) =>
          place(draft, `finish-${index + 1}`, stage === 'verify' ? stage : 'contract'),
        ),
      abort: starts
        .map(({ undo }, index) => undo.map((draft) => ({ ...draft, undoes: startId(index) })))
        .reverse()
        .flat()
        .map((draft, index) => place(draft, `abort-${index + 1}`, 'abort')),
    };
  }
}
