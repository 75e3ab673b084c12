import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Hook } from '@teal/rollouts';

/** The command's output goes to standard error, with the rollout's own progress. */
export function shellHook(command: string | undefined): Hook | undefined {
  if (command === undefined) return undefined;
  return async (rollout, signal) => {
    const env = {
      ...process.env,
      TEAL_ROLLOUT_ID: rollout?.id ?? '',
      TEAL_MIGRATIONS: rollout?.migrations.join(' ') ?? '',
    };
    const child = spawn(command, { shell: true, env, signal, stdio: ['ignore', 2, 2] });
    const [code, killedBy] = (await once(child, 'exit')) as [number | null, string | null];
    if (code !== 0)
      throw new Error(`Its command ${code === null ? `was ended by ${killedBy}` : `exited with ${code}`}.`);
  };
}
