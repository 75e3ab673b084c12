import { type Command, InvalidArgumentError } from 'commander';
import { wholeNumber } from '../option-values.js';
import type { RolloutOptions } from './rollout/options.js';

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const LARGEST = 2 ** 31 - 1;

function duration(leastMs: number): (text: string) => number {
  return (text) => {
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)(ms|s|m|h)$/.exec(text) ?? [];
    const ms = text === '0' ? 0 : Math.round(Number(amount) * (UNITS[unit] ?? Number.NaN));
    if (ms >= leastMs && ms <= LARGEST) return ms;
    throw new InvalidArgumentError('Give a time with its unit, such as 250ms, 30s or 5m.');
  };
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function watching(command: Command): Command {
  return command
    .option(
      '--quiet-period <time>',
      'how long a release must be silent to count as gone (default: 30s)',
      duration(0),
    )
    .option('--app-role <role>', "the application's database role; repeat it for several", collect)
    .option('--json', 'print the result as JSON');
}

function changing(command: Command): Command {
  return watching(command)
    .option('--green <release>', 'count this release as the new one; repeat it for several', collect)
    .option('--blue <release>', 'count this release as the old one; repeat it for several', collect)
    .option('--lock-timeout <time>', 'how long one attempt waits for its locks (default: 250ms)', duration(1))
    .option(
      '--lock-attempts <number>',
      'how often a step tries for them (default: 40)',
      wholeNumber(1, LARGEST),
    )
    .option(
      '--batch-rows <number>',
      "the most rows in a backfill's batch (default: 50000)",
      wholeNumber(1, LARGEST),
    )
    .option(
      '--rows-per-second <number>',
      "a backfill's highest rate (default: no limit)",
      wholeNumber(0, LARGEST),
    )
    .option(
      '--max-replica-lag <time>',
      'pause a backfill while a replica lags more (default: 10s)',
      duration(0),
    );
}

function gated(command: Command, leaving: string): Command {
  return changing(command)
    .option('--wait', `wait for ${leaving} to stop instead of refusing`)
    .option('--timeout <time>', 'refuse after waiting this long', duration(0))
    .option('--force', `go on although ${leaving} may be running; this is audited`)
    .option(
      '--skip-failed',
      'count the step that failed as done, after doing its work by hand; this is audited',
    );
}

type Action = 'start' | 'status' | 'finish' | 'abort' | 'run';

export function addRolloutCommands(rollout: Command, withSource: (command: Command) => Command): void {
  const add = (name: Action, description: string): Command =>
    withSource(rollout.command(name))
      .description(description)
      .action(async (options: RolloutOptions) => (await import('./rollout/actions.js'))[name](options));

  changing(add('start', 'expand, backfill and validate, so that both releases work; or resume doing so'));
  watching(add('status', 'show the open rollout or the next one, and who is running'));
  gated(add('finish', 'once the old release has gone, check the data and contract'), 'blue');
  gated(
    add('abort', "go back to the old release's schema, keeping the rows that the new one wrote"),
    'green',
  );
  changing(add('run', 'drive a whole rollout: start, the hooks below, and finish --wait'))
    .option('--deploy <command>', 'a shell command that deploys green')
    .option('--health <command>', 'one that succeeds once green is healthy; it is tried every second')
    .option('--health-timeout <time>', 'how long green has to become healthy (default: 5m)', duration(1))
    .option('--switch <command>', 'one that moves traffic to green')
    .option('--retire <command>', 'one that stops blue')
    .option(
      '--rollback <command>',
      'one that stops green if it fails to deploy or is unhealthy; Teal then aborts',
    )
    .option('--timeout <time>', 'how long to wait for the leaving release to stop', duration(0));
}
