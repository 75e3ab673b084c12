import { confirm } from '@clack/prompts';
import { type Queryable, TealError } from '@teal/platform';
import { type Engine, openRollout, readApplied, recordAdopted, runAtOnce } from '@teal/rollouts';
import {
  describePlace,
  findMigration,
  holdsData,
  type Migration,
  type Plan,
  planAdoption,
  planPending,
  planRevert,
  requireReversible,
  withAncestors,
} from '@teal/schema';
import { openEngine } from '../../workspace/open-engine.js';
import { type SourceOptions, Workspace } from '../../workspace/workspace.js';
import { answered } from './answers.js';

export interface RevertOptions extends SourceOptions {
  readonly yes?: boolean;
}

function report({ direction, migrations, destroys }: Plan): void {
  const dropped = destroys.length > 0 ? `, and dropped ${destroys.map(describePlace).join(', ')}` : '';
  for (const { id } of migrations)
    console.log(`${direction === 'forward' ? 'Applied' : 'Reverted'} ${id}${dropped}.`);
}

async function adoptExisting(
  engine: Engine,
  migrations: readonly Migration[],
  upTo?: Migration,
): Promise<boolean> {
  const adoption = await planAdoption(engine.state, migrations, await readApplied(engine.state), upTo);
  if (adoption.migrations.length === 0) return false;
  await recordAdopted(engine, adoption.migrations);
  console.log(
    `The database matches ${adoption.migrations.map(({ id }) => id).join(', ')}, now recorded as applied.`,
  );
  for (const { message } of adoption.extras) console.log(`  ${message}`);
  return true;
}

export function adopt(name: string | undefined, options: SourceOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const migrations = await workspace.migrations();
    const upTo = name === undefined ? undefined : findMigration(migrations, name);
    if (migrations.length === 0)
      throw new TealError(
        'conflict',
        'There is no migration to compare the database with; run "teal migration make" first.',
      );
    if (!(await adoptExisting(await openEngine(workspace), migrations, upTo)))
      console.log('There is nothing to adopt: no pending initial migration has tables in this database.');
  });
}

/** One migration at a time, so that each finds the last one contracted. */
export function apply(name: string | undefined, options: SourceOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const migrations = await workspace.migrations();
    const upTo = name === undefined ? undefined : findMigration(migrations, name).id;
    const engine = await openEngine(workspace);
    let changed =
      (await openRollout(engine.state)) !== undefined || (await adoptExisting(engine, migrations));
    for (;;) {
      const plan = await runAtOnce(engine, (db, applied) =>
        planPending(db, migrations, applied, { atOnce: true, upTo }),
      );
      if (plan.migrations.length === 0) break;
      report(plan);
      changed = true;
    }
    if (!changed) console.log('No migration is pending.');
  });
}

async function confirmLoss(db: Queryable, plan: Plan): Promise<void> {
  const lost: string[] = [];
  for (const place of plan.destroys) if (await holdsData(db, place)) lost.push(describePlace(place));
  if (lost.length === 0) return;
  const message = `Reverting ${plan.migrations.map(({ id }) => id).join(', ')} drops the data in ${lost.join(', ')}.`;
  const agreed =
    process.stdin.isTTY &&
    process.stdout.isTTY &&
    answered<boolean>(await confirm({ message: `${message} Go ahead?`, initialValue: false }));
  if (!agreed) throw new TealError('conflict', `${message} Pass --yes to go ahead.`);
}

export function revert(name: string | undefined, options: RevertOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const migrations = await workspace.migrations();
    const engine = await openEngine(workspace);
    const open = await openRollout(engine.state);
    // An interrupted revert is completed, and that is all: the default target has changed since it began.
    await runAtOnce(engine, (db) => planPending(db, [], []));
    if (open?.plan.direction === 'backward' && name === undefined) return report(open.plan);

    const ids = (await readApplied(engine.state)).map(({ id }) => id);
    const last =
      name ??
      ids.findLast(
        (id) => !migrations.some((each) => ids.includes(each.id) && each.dependencies.includes(id)),
      );
    if (last === undefined) throw new TealError('conflict', 'No migration is applied.');
    const target = findMigration(migrations, last).id;
    if (!ids.includes(target)) throw new TealError('conflict', `${target} is not applied.`);
    const undone = migrations
      .filter(({ id }) => ids.includes(id) && withAncestors(migrations, [id]).has(target))
      .reverse();
    undone.forEach(requireReversible);
    for (const migration of undone) {
      const plan = await runAtOnce(engine, async (db, applied) => {
        const planned = await planRevert(db, migrations, applied, migration);
        if (!options.yes) await confirmLoss(db, planned);
        return planned;
      });
      report(plan);
    }
  });
}
