import { ADMIN } from '../../support/portal.js';
import { totp } from '../../support/sign-in.js';
import type { World } from '../world.js';
import { each, type Examples, plain } from './example.js';

const { password } = ADMIN;

async function enrolled(world: World) {
  const { id, username, client } = await world.person();
  const { secret, ticket } = await client.ok('POST', '/session/enrolment');
  const answer = await client.send('PUT', '/session/enrolment', { ticket, code: totp(secret) });
  const caller = answer.headers.has('set-cookie') ? client.withCookieOf(answer) : client;
  return { id, username, caller, code: answer.body.recoveryCodes[0] };
}

async function withMailbox(world: World): Promise<string> {
  const email = `${world.unique('box')}@example.com`;
  await world.admin.ok('PATCH', `/users/${(await world.account({ password })).id}/sign-in`, { email });
  return email;
}

const tokenSentTo = async ({ mail }: World, email: string) =>
  (await mail.take(email)).link.split('token=')[1];
const someone = async (world: World) => ({ caller: (await world.person()).client });

export const signInExamples: Examples = {
  setUp: async ({ portal, stranger }) => ({
    caller: stranger,
    body: { ...ADMIN, token: (await portal.setupLink()).split('=')[1] },
  }),
  ...each('getOpenApi getSession getOwnMethods listSessions listProcesses', plain),
  ...each('signOut beginEnrolment endOtherSessions', someone),
  signIn: async (world) => ({
    caller: world.stranger,
    body: { username: (await world.account({ password })).username, password },
  }),
  changePassword: async (world) => ({
    ...(await someone(world)),
    body: { currentPassword: password, password: 'another long password' },
  }),
  setPreferences: async (world) => ({
    ...(await someone(world)),
    body: { language: 'de', timeZone: 'Asia/Tokyo' },
  }),
  async endSession(world) {
    const { caller } = await someone(world);
    return { caller, params: { id: (await caller.ok('GET', '/sessions')).sessions[0].id } };
  },

  async finishEnrolment(world) {
    const { caller } = await someone(world);
    const { secret, ticket } = await caller.ok('POST', '/session/enrolment');
    return { caller, body: { ticket, code: totp(secret) } };
  },
  async passSecondFactor(world) {
    const { username, code } = await enrolled(world);
    return { caller: await world.stranger.signIn(username, password), body: { code } };
  },
  ...each('removeSecondFactor renewRecoveryCodes', async (world) => ({
    caller: (await enrolled(world)).caller,
  })),
  resetPersonSecondFactor: async (world) => ({ params: { id: (await enrolled(world)).id } }),

  beginOpenId: ({ stranger }) => ({ caller: stranger, body: {} }),
  async finishOpenId(world) {
    const { id, username } = await world.account();
    await world.admin.ok('PATCH', `/users/${id}/sign-in`, { openIdSubject: username });
    const begun = await world.stranger.send('POST', '/session/openid', {});
    return {
      caller: world.stranger.withCookieOf(begun),
      body: { query: await world.provider.answer(begun.body.url, username) },
    };
  },

  requestPasswordReset: async (world) => ({
    caller: world.stranger,
    body: { email: await withMailbox(world) },
  }),
  async resetPassword(world) {
    const email = await withMailbox(world);
    await world.stranger.ok('POST', '/password-reset', { email });
    return { caller: world.stranger, body: { token: await tokenSentTo(world, email), password } };
  },
  requestEmailChange: async (world) => ({
    ...(await someone(world)),
    body: { email: `${world.unique('box')}@example.com` },
  }),
  async confirmEmail(world) {
    const [{ caller }, email] = [await someone(world), `${world.unique('box')}@example.com`];
    await caller.ok('POST', '/account/email', { email });
    return { caller, body: { token: await tokenSentTo(world, email) } };
  },
};
