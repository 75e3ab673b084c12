import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { scratchFolder } from '@teal/testing';
import { expect, test } from 'vitest';
import { Command, REPOSITORY } from '../support/command.js';
import { JobClient } from '../support/jobs.js';
import { Portal } from '../support/portal.js';
import { packed, run } from './installing.js';

const PAGE = readFileSync(`${REPOSITORY}docs/tutorial.md`, 'utf8');
/** What the page asks of its reader: a block, a numbered list of clicks, or stopping a server. */
const STEP =
  /(?:`(?<named>\S+)`:\n\n)?^```(?<language>\w+)\n(?<block>.*?)^```|^(?<clicks>1\. .*?)\n\n|Press Ctrl\+C/gms;
const BOOK = 'public.book';

/** A line of output as the page gives it, where `…` is any text. The test's servers take free ports. */
function printedLine(line: string): RegExp {
  const literal = line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${literal.replaceAll('…', '.+').replace(/:440\d/, ':\\d+')}$`, 'm');
}

class Reader {
  cwd = scratchFolder();
  /** The running portals, oldest first. */
  readonly portals: Portal[] = [];
  private readonly env = {
    TEAL_DATA_DIR: scratchFolder(),
    TEAL_QUIET_PERIOD_MS: '1000',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };

  write(name: string, text: string): void {
    mkdirSync(dirname(join(this.cwd, name)), { recursive: true });
    writeFileSync(join(this.cwd, name), text);
  }

  /** Runs a command, which must print the lines. A server is left running. */
  async type(line: string, output: string[]): Promise<void> {
    // npx would not pass a signal on to a server.
    const command = line.replace(/^npx teal/, 'node_modules/.bin/teal').split(' ');
    if (command[0] === 'cd') return void (this.cwd = join(this.cwd, command[1]));
    const serves = command[1] === 'serve';
    const running = new Command(serves ? ['--port', '0'] : [], { command, cwd: this.cwd, env: this.env });
    if (serves) this.portals.push(await Portal.of(running));
    else expect((await running.finished).code, `${line}\n${running.stdout}${running.stderr}`).toBe(0);
    for (const each of output) await expect.poll(() => running.stdout).toMatch(printedLine(each));
  }

  async stopOldest(): Promise<void> {
    expect(await this.portals.shift().main.stop('SIGINT')).toMatchObject({ code: 0 });
  }
}

async function editABook([portal]: Portal[], text: string) {
  const books = (await portal.admin()).model(BOOK);
  const { filters } = (await books.describe()).list;
  expect(filters.filter(({ suggested }) => suggested)).toMatchObject([{ path: 'status' }]);
  const [emma] = await books.ids({ q: 'Emma' });
  expect((await books.change(emma, { price: '10' })).status).toBe(200);
  const [change, ...earlier] = await books.history(emma);
  expect(earlier).toMatchObject([{ action: 'add' }]);
  expect(text).toContain(`from ${change.changes.price.from} to ${change.changes.price.to}.`);
}

async function discountAndUndo([portal]: Portal[], text: string) {
  await expect.poll(() => portal.main.stdout + portal.main.stderr).toContain('Reloaded 1 model.');
  const admin = await portal.admin();
  const books = admin.model(BOOK);
  const price = async () => (await books.list({ q: 'Emma' })).rows[0].values.price;
  expect(text).toContain(`**${(await books.get('actions/discount')).label}**`);

  const body = { selection: { ids: await books.ids() }, params: { percent: 10 } };
  const job = await JobClient.start(admin, BOOK, 'discount', body);
  const { messages } = await job.ended();
  expect(text).toContain(`"${messages[0].text}", and _Emma_ costs ${await price()}.`);
  await (await job.undo()).ended();
  expect(text).toContain(`costs ${await price()} again`);
}

async function useBothReleases(portals: Portal[], text: string) {
  const admins = await Promise.all(portals.map((portal) => portal.admin()));
  const [blue, green] = admins.map((admin) => admin.model(BOOK));
  const heading = async (books) => (await books.describe()).list.columns[1].label;
  expect(text).toContain(`**${await heading(green)}**, while blue's still has **${await heading(blue)}**`);

  const [emma] = await green.ids({ q: 'Emma' });
  expect((await green.change(emma, { title: 'Persuasion' })).status).toBe(200);
  expect((await blue.row(emma)).values.name).toBe('Persuasion');
  const { current, instances } = await admins[1].ok('GET', '/rollouts');
  expect(current.state).toBe('expanded');
  expect(current.plan.steps.filter(({ state }) => state !== 'done')).toHaveLength(1);
  expect(instances).toEqual([]);
}

test('the tutorial works as it is written', async () => {
  const reader = new Reader();
  const tarball = await packed();
  mkdirSync(join(reader.cwd, 'teal'));
  renameSync(tarball, join(reader.cwd, 'teal', basename(tarball)));
  // One for each numbered list, in the page's order.
  const byHand = [editABook, discountAndUndo, useBothReleases];

  for (const { groups } of PAGE.matchAll(STEP)) {
    const { named, language, block, clicks } = groups;
    if (clicks) await byHand.shift()(reader.portals, clicks);
    else if (!block) await reader.stopOldest();
    else if (language !== 'console') reader.write(named ?? /^\/\/ (\S+)\n/.exec(block)[1], block);
    else {
      for (const entry of block.split(/^\$ /m).slice(1)) {
        const [line, ...output] = entry.trimEnd().split('\n');
        await reader.type(line, output);
      }
    }
  }

  expect(byHand).toEqual([]);
  const green = (await reader.portals[0].admin()).model(BOOK);
  expect(await green.ids({ title__exact: 'Persuasion' })).toHaveLength(1);
  await reader.stopOldest();
  expect(reader.portals).toEqual([]);
  await run(reader.cwd, 'npx', 'tsc', '--noEmit');
});
