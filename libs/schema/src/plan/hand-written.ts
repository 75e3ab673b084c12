import type { HandWritten } from '../track/tracks.js';
import type { Planning } from './planning.js';
import type { Draft } from './step-list.js';

function draftOf(
  { operation, migration, position }: HandWritten,
  planning: Planning,
  undo: boolean,
  backward: boolean,
): Draft[] {
  const description = `${undo === backward ? 'Run' : 'Undo'} the ${operation.kind === 'runSql' ? 'SQL' : 'code'} of ${migration}`;
  const common = { description, locks: [], handWritten: migration };
  if (operation.kind === 'runCode') {
    const count = planning.tracks.handWritten.filter(
      (each) => each.migration === migration && each.operation.kind === 'runCode',
    ).length;
    return [
      {
        ...common,
        kind: 'code',
        migration,
        position: backward ? count - 1 - position : position,
        reverse: undo !== backward,
      },
    ];
  }
  const sql = (undo ? operation.reverse : operation.sql) ?? '';
  if (sql.trim() === '') return [];
  return [
    operation.transaction === false
      ? { ...common, kind: 'concurrent', sql }
      : { ...common, kind: 'sql', statements: [sql] },
  ];
}

/** One of the contract phase runs before Teal's own contract steps if a schema operation follows it, and else after. */
export function planHandWritten(planning: Planning, each: HandWritten, backward: boolean): void {
  const { operation, migration, segment, followed } = each;
  const [step] = draftOf(each, planning, false, backward);
  if (!step) return;
  if (operation.phase === 'contract') return planning.steps.finish(followed ? 'early' : 'late', step);
  const reversible = operation.reverse !== undefined;
  planning.steps.start(
    'handWritten',
    segment,
    step,
    reversible ? draftOf(each, planning, true, backward) : [],
  );
  if (!reversible)
    planning.exceptions.add(
      `An abort does not undo the ${operation.kind} of ${migration}, which has no "reverse".`,
    );
}
