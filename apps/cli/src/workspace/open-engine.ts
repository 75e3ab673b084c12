import { TealError } from '@teal/platform';
import { connectEngine, type Engine, type EngineOptions, type RolloutEvent } from '@teal/rollouts';
import { completeState } from './announce-state.js';
import type { Workspace } from './workspace.js';

const PROGRESS_EVERY_MS = { terminal: 100, log: 10_000 };

export const count = (value: number): string => value.toLocaleString('en');

/** Writes to standard error, which leaves standard output to the result. A terminal gets one line of progress. */
function reporter(): (event: RolloutEvent) => void {
  const { stderr } = process;
  const clear = stderr.isTTY ? '\r\x1b[K' : '';
  let shownAt = 0;
  return (event) => {
    if (event.kind === 'note') return void stderr.write(`${clear}  ${event.text}\n`);
    if (event.kind === 'step') {
      shownAt = Date.now();
      return void stderr.write(
        `${clear}[${event.number}/${event.of}] ${event.step.phase}: ${event.step.description}\n`,
      );
    }
    const last = event.done === event.total;
    if (!last && Date.now() - shownAt < PROGRESS_EVERY_MS[stderr.isTTY ? 'terminal' : 'log']) return;
    shownAt = Date.now();
    const text = last
      ? `${count(event.done)} rows`
      : `${count(event.done)} of about ${count(event.total)} rows`;
    stderr.write(`${clear}  ${text}${last || !stderr.isTTY ? '\n' : ''}`);
  };
}

export async function openEngine(
  workspace: Workspace,
  options: Pick<EngineOptions, 'settings' | 'signal' | 'readOnly'> = {},
): Promise<Engine> {
  if (workspace.readOnly && !options.readOnly)
    throw new TealError('usage', 'This command changes the database, so it cannot run with --read-only.');
  const direct = await workspace.directConnection();
  const given = { ...options, direct, migrations: () => workspace.migrations(), report: reporter() };
  const engine = workspace.own(await connectEngine(await workspace.dataConnection(), given));
  if (engine.created) await completeState(workspace, engine);
  return engine;
}
