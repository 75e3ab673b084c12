import { z } from 'zod';
import type { Route } from '../route.js';
import { type apiToken, numericId, session } from '../schemas/accounts.js';
import * as signIn from '../schemas/sign-in.js';

const OPEN = { service: 'gateway', needs: 'nothing' } as const;
const OWN = { service: 'gateway', needs: 'user', callers: 'session' } as const;
const OWN_AND_RECENT = { ...OWN, callers: 'recent-session' } as const;
const OF_PERSON = { service: 'registry', needs: 'manage-people', params: numericId } as const;

export const signInRoutes = {
  passSecondFactor: {
    ...OPEN,
    method: 'POST',
    path: '/session/second-factor',
    summary: 'Finish a sign-in that waits for a code, with the cookie that began it',
    body: signIn.code,
    response: session,
  },
  beginEnrolment: {
    ...OPEN,
    method: 'POST',
    path: '/session/enrolment',
    summary: 'Get a secret for an authenticator app, with the cookie of a recent sign-in',
    response: signIn.enrolment,
  },
  finishEnrolment: {
    ...OPEN,
    method: 'PUT',
    path: '/session/enrolment',
    summary: 'Make that secret your second factor, and end your other sessions',
    body: signIn.firstCode,
    response: signIn.enrolled,
  },
  beginOpenId: {
    ...OPEN,
    method: 'POST',
    path: '/session/openid',
    summary: 'Where to send the browser to sign in with the provider',
    body: signIn.openIdStart,
    response: z.object({ url: z.string() }),
  },
  finishOpenId: {
    ...OPEN,
    method: 'PUT',
    path: '/session/openid',
    summary: "Sign in with the provider's answer",
    body: signIn.openIdAnswer,
    response: session,
  },
  requestPasswordReset: {
    ...OPEN,
    method: 'POST',
    path: '/password-reset',
    summary: 'Have a link mailed; the answer is the same whether or not an account has the address',
    body: z.strictObject({ email: signIn.email }),
  },
  resetPassword: {
    ...OPEN,
    method: 'PUT',
    path: '/password-reset',
    summary: "Set a password with a link's token, and end the account's sessions",
    body: signIn.passwordReset,
  },

  getOwnMethods: {
    ...OWN,
    method: 'GET',
    path: '/account',
    summary: 'How you sign in',
    response: signIn.methods,
  },
  requestEmailChange: {
    ...OWN_AND_RECENT,
    method: 'POST',
    path: '/account/email',
    summary: 'Have a link mailed to a new address of yours',
    body: z.strictObject({ email: signIn.email }),
  },
  confirmEmail: {
    ...OWN,
    method: 'PUT',
    path: '/account/email',
    summary: "Take the new address, with that link's token",
    body: signIn.link,
    response: signIn.methods,
  },
  removeSecondFactor: {
    ...OWN_AND_RECENT,
    method: 'DELETE',
    path: '/account/second-factor',
    summary: 'Stop using a second factor, unless a team of yours requires one',
  },
  renewRecoveryCodes: {
    ...OWN_AND_RECENT,
    method: 'POST',
    path: '/account/recovery-codes',
    summary: 'Replace your recovery codes',
    response: signIn.recoveryCodes,
  },
  listSessions: {
    ...OWN,
    method: 'GET',
    path: '/sessions',
    summary: 'Where you are signed in',
    response: z.object({ sessions: z.array(signIn.openSession) }),
  },
  endOtherSessions: { ...OWN, method: 'DELETE', path: '/sessions', summary: 'Sign out everywhere else' },
  endSession: {
    ...OWN,
    method: 'DELETE',
    path: '/sessions/:id',
    summary: 'End one of your sessions',
    params: numericId,
  },

  getPersonMethods: {
    ...OF_PERSON,
    method: 'GET',
    path: '/users/:id/sign-in',
    summary: 'How a person signs in',
    response: signIn.methods,
  },
  changePersonMethods: {
    ...OF_PERSON,
    method: 'PATCH',
    path: '/users/:id/sign-in',
    summary: "Set a person's email address, or who they are at the provider",
    body: signIn.methodChanges,
    response: signIn.methods,
  },
  resetPersonSecondFactor: {
    ...OF_PERSON,
    method: 'DELETE',
    path: '/users/:id/second-factor',
    summary: 'Remove the second factor of someone who is locked out, and end their sessions',
  },
  endPersonSessions: {
    ...OF_PERSON,
    method: 'DELETE',
    path: '/users/:id/sessions',
    summary: 'Sign a person out everywhere',
  },
  revokePersonTokens: {
    ...OF_PERSON,
    method: 'DELETE',
    path: '/users/:id/tokens',
    summary: "Revoke all of a person's API tokens",
  },
} as const satisfies Record<string, Route>;

export type SignInMethods = z.output<typeof signIn.methods>;
export type OpenSession = z.output<typeof signIn.openSession>;
export type Enrolment = z.output<typeof signIn.enrolment>;
export type ApiToken = z.output<typeof apiToken>;
