import { afterAll, beforeAll, expect, test } from 'vitest';
import { decideEverything } from './approvals.js';
import { readThroughEndpoints, writeThroughEndpoints } from './endpoints.js';
import { readLog, revertEverything } from './log.js';
import { readEverything } from './reads.js';
import { type Exchange, type Operation, operationsOf, Recorder } from './recorder.js';
import { MARKER, World } from './world.js';
import { writeEverything } from './writes.js';

/**
 * Every route must be called with calls that give a superuser something hidden, or be named here. So a new route fails
 * the test until someone has decided which it is.
 */
const WITHOUT_ROWS = {
  /** Called with real input, as it acts on rows or stands beside them. */
  probed: [
    ...[
      'describeModel',
      'getReference',
      'listActions',
      'getAction',
      'getGrantable',
      'requestCount',
      'saveView',
      'deleteView',
      'uploadFile',
    ],
    ...[
      'startAction',
      'startExport',
      'listJobs',
      'getJob',
      'changeJob',
      'pauseJob',
      'resumeJob',
      'cancelJob',
      'retryJob',
      'undoJob',
    ],
    ...[
      'uploadImport',
      'getImport',
      'changeImport',
      'runImport',
      'downloadRefusedRows',
      'deleteImport',
      'deleteRow',
      'restoreRow',
    ],
    'listApprovals',
    ...['listEntranceComponents', 'getEntranceFile', 'listComponents', 'getComponentFile'],
  ],
  /** About accounts, rights and the schema. Called with no input. */
  elsewhere: [
    ...[
      'getOpenApi',
      'getSession',
      'signIn',
      'setUp',
      'changePassword',
      'setPreferences',
      'listTokens',
      'createToken',
      'revokeToken',
      'listModels',
      'listSites',
      'getSite',
    ],
    ...['listPeople', 'addPerson', 'getPerson', 'changePerson', 'changeGrants', 'getAccess'],
    ...[
      'listTeams',
      'addTeam',
      'getTeam',
      'changeTeam',
      'deleteTeam',
      'setMember',
      'removeMember',
      'addGrant',
      'replaceGrant',
      'removeGrant',
    ],
    ...[
      'getOwnRolloutRight',
      'getRolloutRight',
      'listProcesses',
      'setRolloutRight',
      'getRollouts',
      'startRollout',
      'finishRollout',
      'previewAbort',
      'abortRollout',
    ],
    ...[
      'passSecondFactor',
      'beginEnrolment',
      'finishEnrolment',
      'beginOpenId',
      'finishOpenId',
      'requestPasswordReset',
      'resetPassword',
    ],
    ...[
      'getOwnMethods',
      'requestEmailChange',
      'confirmEmail',
      'removeSecondFactor',
      'renewRecoveryCodes',
      'listSessions',
      'endOtherSessions',
      'endSession',
    ],
    ...[
      'getPersonMethods',
      'changePersonMethods',
      'resetPersonSecondFactor',
      'endPersonSessions',
      'revokePersonTokens',
    ],
    'listCheckpoints',
    'signOut',
  ],
};

interface Run {
  restricted: Exchange[];
  superuser: Exchange[];
  /** At the start, after the restricted person's calls, and after the superuser's. */
  data: unknown[];
}

let operations: Operation[];
let worlds: World[] = [];
let alpha: Run, zulu: Run;

async function callTheRest(api: Recorder) {
  for (const name of WITHOUT_ROWS.elsewhere) {
    const { method, path } = operations.find(({ id }) => id === name);
    const filled = path.replace('{site}', 'admin').replace(/\{\w+\}/g, method === 'GET' ? '1' : '999');
    await api.send(method, filled, method === 'GET' || method === 'DELETE' ? undefined : { unknown: true });
  }
}

async function run(world: World): Promise<Run> {
  const [restricted, superuser] = [world.restricted, world.superuser].map(
    (client) => new Recorder(client, operations),
  );
  const data = [await world.protectedData()];
  for (const api of [restricted, superuser]) {
    await readEverything(api);
    await readThroughEndpoints(api);
    await readLog(api);
  }
  await revertEverything(restricted, world);
  await decideEverything(restricted, world);
  await writeEverything(restricted);
  await writeThroughEndpoints(restricted);
  await readLog(restricted);
  await callTheRest(restricted);
  data.push(await world.protectedData());
  await revertEverything(superuser, world);
  await decideEverything(superuser, world);
  await writeEverything(superuser);
  await writeThroughEndpoints(superuser);
  data.push(await world.protectedData());
  return { restricted: restricted.exchanges, superuser: superuser.exchanges, data };
}

beforeAll(async () => {
  worlds = await Promise.all([World.start('alpha'), World.start('zulu')]);
  operations = await operationsOf(worlds[0].superuser);
  [alpha, zulu] = await Promise.all(worlds.map(run));
}, 300_000);
afterAll(() => Promise.all(worlds.map((world) => world.stop())));

const routesOf = (exchanges: Exchange[]) => [...new Set(exchanges.map(({ operation }) => operation))].sort();
const isMarked = ({ answer }: Exchange) => answer.toUpperCase().includes(MARKER);
const differing = (one: Exchange[], other: Exchange[]) =>
  one.filter(
    ({ status, answer }, index) => status !== other[index]?.status || answer !== other[index].answer,
  );

test('the restricted person calls every route of the OpenAPI document', () => {
  expect(routesOf(alpha.restricted)).toEqual(operations.map(({ id }) => id).sort());
});

test('no marker comes back, and nothing fails', () => {
  const all = [...alpha.restricted, ...zulu.restricted];
  expect(all.filter((each) => isMarked(each) || each.status >= 500)).toEqual([]);
  expect([...alpha.superuser, ...zulu.superuser].filter(({ status }) => status >= 500)).toEqual([]);
});

test('their answers are the same whatever the hidden values are', () => {
  const [first] = differing(alpha.restricted, zulu.restricted);
  expect(zulu.restricted[alpha.restricted.indexOf(first)]).toEqual(first);
  expect(zulu.restricted).toHaveLength(alpha.restricted.length);
});

test('the same calls give a superuser markers, or counts of hidden rows, on every route that carries rows', () => {
  const carrying = operations
    .map(({ id }) => id)
    .filter((id) => !Object.values(WITHOUT_ROWS).flat().includes(id));
  const counts = ['countRows', 'getOverview', 'getDates', 'previewInlineDelete'];
  const marked = routesOf(alpha.superuser.filter(isMarked));
  expect(carrying.filter((id) => !marked.includes(id) && !counts.includes(id))).toEqual([]);
  for (const id of counts) {
    const [one, other] = [alpha, zulu].map(({ superuser }) =>
      superuser.filter(({ operation }) => operation === id),
    );
    expect(differing(one, other), id).not.toEqual([]);
  }
  // The restricted person is not simply refused there.
  const served = routesOf(alpha.restricted.filter(({ status }) => status < 300));
  expect(carrying.filter((id) => !served.includes(id))).toEqual([]);
});

test("no write reaches a hidden or read-only field, or a row out of scope, though a superuser's do", () => {
  for (const { data } of [alpha, zulu]) {
    expect(JSON.parse(String(data[1]))).toEqual(JSON.parse(String(data[0])));
    const [before, after] = [data[1], data[2]].map((text) => JSON.parse(String(text)).map(JSON.stringify));
    expect(after.flatMap((part, index) => (part === before[index] ? index : []))).toEqual([]);
  }
});
