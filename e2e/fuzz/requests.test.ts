import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Operation, readOperations } from './document.js';
import { encode } from './draft.js';
import { exampleOf, EXAMPLES } from './examples/index.js';
import { exchange, type Message } from './exchange.js';
import { faultOfRefusal, loggedErrors } from './faults.js';
import { Dice } from './generate/dice.js';
import { type Survey, survey } from './generate/survey.js';
import { takesInput, vary } from './generate/vary.js';
import { World } from './world.js';

const SEED = Number(process.env.TEAL_FUZZ_SEED ?? 1);
/** Requests for an operation with a query or a body. One on a model's data gets more, and one with neither fewer. */
const RUNS = Number(process.env.TEAL_FUZZ_RUNS ?? 12);

let world: World, operations: Map<string, Operation>, facts: Survey;
const succeeded = new Set<string>();

beforeAll(async () => {
  world = await World.start();
  operations = new Map((await readOperations(world.stranger)).map((operation) => [operation.id, operation]));
});
afterAll(() => world?.stop());

function runsFor(operation: Operation): number {
  if (!takesInput(operation)) return Math.ceil(RUNS / 4);
  return /\{key\}(?!\/imports\/)/.test(operation.path) ? 8 * RUNS : RUNS;
}

const show = ({ method, target, headers, content = '' }: Message): string =>
  [method, target, JSON.stringify({ ...headers, cookie: undefined }), Buffer.from(content).toString()]
    .map((part) => part.slice(0, 700))
    .join(' ');

async function succeed(operation: Operation): Promise<void> {
  const message = encode(operation, await exampleOf(operation.id, world));
  const { status, text } = await exchange(world.portal.url, message);
  expect(operation.successes, `${show(message)} ${text}`).toContain(status);
  succeeded.add(operation.id);
}

async function faultsOf(operation: Operation): Promise<string[]> {
  const faults: string[] = [];
  const logged = loggedErrors(world.portal.main).length;
  const setting = { operation, survey: facts, restricted: world.restricted };
  let example;
  for (const dice of Dice.sets(SEED, operation.id, runsFor(operation))) {
    example ??= await exampleOf(operation.id, world);
    const message = vary(dice, setting, { ...example, headers: world.newAddress() });
    const fault = await exchange(world.portal.url, message).then((reply) => {
      if (reply.status >= 300) return faultOfRefusal(reply);
      // A write that went through may have used up what its example made.
      if (operation.method !== 'GET') example = undefined;
      return undefined;
    }, String);
    if (fault) faults.push(`${show(message)} ${fault}`);
  }
  if (operation.method !== 'GET') await world.reset();
  return [...faults, ...loggedErrors(world.portal.main).slice(logged)];
}

test('setUp', async () => {
  await succeed(operations.get('setUp'));
  await world.addPeople();
  facts = await survey(world.admin);
  expect(await faultsOf(operations.get('setUp'))).toEqual([]);
});

test.each(Object.keys(EXAMPLES).filter((id) => id !== 'setUp'))('%s', async (id) => {
  await succeed(operations.get(id));
  expect(await faultsOf(operations.get(id))).toEqual([]);
});

test('every operation of the document has succeeded, and the process has logged no error', () => {
  expect([...operations.keys()].filter((id) => !succeeded.has(id))).toEqual([]);
  expect(loggedErrors(world.portal.main)).toEqual([]);
});
