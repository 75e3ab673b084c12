import type { CreateFunctionStmt, CreateTrigStmt, FuncCall } from 'libpg-query';
import { familyOf, findRoutines, getRelation, label, missing } from '../catalog/lookup.js';
import type { Routine } from '../catalog/schema.js';
import { Unreadable } from '../finding.js';
import type { Review } from '../review.js';
import { each, findAll, isOn, literal, nameOf, option, optionText } from '../syntax/nodes.js';
import { sourceOf } from '../syntax/parse.js';
import { type Action, readActions } from '../syntax/plpgsql.js';
import { sqlBody } from '../syntax/sql-body.js';
import { routinesNamed, signatureOf } from './objects.js';
import type { Judge, Rules } from './rule.js';
import { moveSequence, sequenceNamed } from './sequences.js';
import { applySetting } from './session.js';

/** The bits of a trigger's timing and events. */
const [BEFORE, INSERT, INSTEAD] = [2, 4, 64];

const commits = (action: Action): boolean =>
  action.kind === 'commit' || (action.kind === 'loop' && action.body.some(commits));

function perform(review: Review, actions: readonly Action[], judge: Judge): void {
  for (const action of actions) {
    if (action.kind === 'sql') judge(review, action.node);
    else if (action.kind === 'loop') {
      const { repeating } = review;
      review.repeating = !commits(action);
      perform(review, action.body, judge);
      review.repeating = repeating;
    } else if (action.kind === 'dynamic') {
      review.report({
        kind: 'unverified',
        message: 'EXECUTE runs SQL that is built at run time, so it cannot be judged beforehand.',
        fix: 'Write the statements out, or check them by hand and accept this finding with the reason.',
      });
    } else if (review.inTransaction) review.refuseInTransaction('COMMIT in a procedure or DO block');
    else review.commit();
  }
}

function run(review: Review, what: string, language: string, definition: string, judge: Judge): void {
  if (review.calls.includes(definition)) return;
  if (language !== 'plpgsql' && language !== 'sql')
    throw new Unreadable(
      `${what} is written in ${language}, which Teal cannot read.`,
      'Check it by hand, and accept this finding with the reason.',
    );
  const actions =
    language === 'sql'
      ? sqlBody(definition).map((node): Action => ({ kind: 'sql', node }))
      : readActions(definition);
  review.calls.push(definition);
  try {
    perform(review, actions, judge);
  } finally {
    review.calls.pop();
  }
}

/** PostgreSQL's own functions that matter here. */
function callBuiltIn(review: Review, name: string, { args = [] }: FuncCall): void {
  const [first, second, third] = args.map(literal);
  const sequence = name === 'setval' ? sequenceNamed(review, args[0]) : undefined;
  if (sequence && second) moveSequence(review, sequence, Number(second) + (third === 'false' ? 0 : 1));
  if (name.startsWith('pg_sleep')) review.linger(`${name} waits`, 'Commit before sleeping.');
  if (name === 'set_config' && first && typeof second === 'string')
    applySetting(
      review,
      first,
      second.split(',').map((part) => part.trim().replaceAll('"', '')),
      third === 'true',
    );
  if (/^(dblink|query_to_xml)/.test(name)) throw Unreadable.noRule(`the SQL given to ${name}`);
}

function call(review: Review, funcCall: FuncCall, judge: Judge): void {
  const name = nameOf(funcCall.funcname);
  const routines = findRoutines(review.schema, name);
  if (routines.length === 0 && !review.schema.extended) missing('function', name);
  for (const routine of routines) {
    if (routine.definition) run(review, label(routine), routine.language, routine.definition, judge);
    else callBuiltIn(review, routine.name, funcCall);
  }
}

/** Judges the bodies of the project's own functions that a statement calls, as if they stood in its place. */
export function followCalls(review: Review, statement: unknown, judge: Judge): void {
  for (const funcCall of findAll(statement, 'FuncCall')) call(review, funcCall, judge);
}

function createRoutine(review: Review, statement: CreateFunctionStmt): void {
  const { options, funcname, returnType } = statement;
  const inputs = each(statement.parameters, 'FunctionParameter').filter(
    ({ mode }) => mode !== 'FUNC_PARAM_OUT' && mode !== 'FUNC_PARAM_TABLE',
  );
  const language = optionText(options, 'language')?.toLowerCase() ?? 'sql';
  const routine: Routine = {
    ...review.place(nameOf(funcname)),
    signature: signatureOf(
      review,
      inputs.map(({ argType }) => argType),
    ),
    optional: inputs.filter(({ defexpr }) => defexpr).length,
    variadic: inputs.some(({ mode }) => mode === 'FUNC_PARAM_VARIADIC'),
    volatile: (optionText(options, 'volatility') ?? 'volatile') === 'volatile',
    aggregate: false,
    trigger: nameOf(returnType?.names).name === 'trigger',
    inlinable:
      language === 'sql' && !isOn(options, 'strict') && !isOn(options, 'security') && !option(options, 'set'),
    language,
    definition: sourceOf(statement),
  };
  const replaced = findRoutines(review.schema, routine).find(
    ({ signature }) => signature.join() === routine.signature.join(),
  );
  if (!replaced) return void review.schema.routines.push(routine);
  Object.assign(replaced, { ...routine, id: replaced.id });
  for (const table of review.schema.relations)
    if (table.triggers.some((each) => each.routine === replaced)) review.touch(table);
}

function createTrigger(
  review: Review,
  { relation, trigname: name = '', funcname, timing = 0, events = 0, row }: CreateTrigStmt,
): void {
  const table = getRelation(review.schema, nameOf(relation));
  const [routine] = findRoutines(review.schema, nameOf(funcname), 0);
  const trigger = {
    name,
    routine,
    beforeInsert: row === true && timing === BEFORE && (events & INSERT) !== 0,
    instead: timing === INSTEAD,
  };
  for (const member of table.kind === 'partitioned' ? familyOf(review.schema, table) : [table]) {
    review.lock(member, 'SHARE ROW EXCLUSIVE');
    member.triggers = [...member.triggers.filter((each) => each.name !== name), trigger];
  }
}

export const ROUTINE_RULES: Rules = {
  CreateFunctionStmt: createRoutine,
  CreateTrigStmt: createTrigger,
  AlterFunctionStmt: (review, { func = {}, actions }) => {
    const volatility = optionText(actions, 'volatility');
    for (const routine of volatility ? routinesNamed(review, { ObjectWithArgs: func }) : [])
      routine.volatile = volatility === 'volatile';
  },
  DoStmt: (review, statement, judge) =>
    run(
      review,
      'This DO block',
      optionText(statement.args, 'language')?.toLowerCase() ?? 'plpgsql',
      sourceOf(statement),
      judge,
    ),
  CallStmt: (review, { funccall = {} }, judge) => followCalls(review, { FuncCall: funccall }, judge),
};
