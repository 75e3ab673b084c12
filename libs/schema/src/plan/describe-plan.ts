import { quoteTable } from '../sql/names.js';
import type { DataPlace, Plan, Step } from './plan.js';

/** A step's statements, for a person to read. */
export function stepSql(step: Step): string[] {
  switch (step.kind) {
    case 'sql':
      return [...step.statements];
    case 'backfill':
      return [
        ...step.before,
        `UPDATE ${quoteTable(step.table)} SET ${step.set} WHERE ${step.where}`,
        ...step.after,
      ];
    case 'code':
      return [];
    default:
      return [step.sql];
  }
}

export function describePlace({ table, column }: DataPlace): string {
  return column === undefined
    ? `table ${table.schema}.${table.name}`
    : `column ${table.schema}.${table.name}.${column}`;
}

const comment = (text: string): string => text.replace(/^/gm, '-- ');

const HOW: Record<Step['kind'], string> = {
  sql: '',
  index: ', outside a transaction',
  concurrent: ', outside a transaction',
  backfill: ', in batches by key',
  check: '; there must be none',
  code: '',
};

function describeStep(step: Step): string {
  const taken = step.locks.map(({ table, mode }) => `${mode} on ${table.schema}.${table.name}`).join(', ');
  return [
    comment(
      `[${step.phase}] ${step.description}${step.kind === 'check' && !step.description.startsWith('Look') ? '' : HOW[step.kind]}`,
    ),
    comment(
      `Locks: ${step.handWritten === undefined ? taken || 'no table' : 'not known; "teal migration lint" judges hand-written SQL'}`,
    ),
    ...(step.skipIf?.warning === undefined
      ? []
      : [comment('Skipped, with a warning, if the rows do not allow it.')]),
    ...stepSql(step).map((sql) => (sql.trimEnd().endsWith(';') ? sql : `${sql};`)),
  ].join('\n');
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [comment([title, ...lines.map((line) => `  * ${line}`)].join('\n'))];
}

export function describePlan(plan: Plan): string {
  if (plan.migrations.length === 0) return comment('No migration is pending.');
  const part = (title: string, steps: readonly Step[]): string[] => [
    comment(`==== ${title} ====`),
    ...(steps.length === 0 ? [comment('Nothing to do.')] : steps.map(describeStep)),
  ];
  return [
    comment(
      `${plan.direction === 'forward' ? 'Applies' : 'Reverts'} ${plan.migrations.map(({ id }) => id).join(', ')}`,
    ),
    ...part('start: blue and green both work', plan.start),
    ...part('finish: after blue has gone', plan.finish),
    ...part('abort: back to blue, instead of finish', plan.abort),
    ...section('Finish drops, with the data:', plan.destroys.map(describePlace)),
    ...section('No statement fails for values that both schemas allow, except that:', plan.exceptions),
    ...section(
      'Left for the next rollout:',
      plan.waiting.map(({ id, reason }) => `${id}: ${reason}.`),
    ),
  ].join('\n\n');
}
