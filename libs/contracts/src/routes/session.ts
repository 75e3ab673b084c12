import { z } from 'zod';
import type { Route } from '../route.js';
import * as accounts from '../schemas/accounts.js';

export const sessionRoutes = {
  getOpenApi: {
    method: 'GET',
    path: '/openapi.json',
    service: 'gateway',
    needs: 'nothing',
    summary: 'This document',
    response: z.looseObject({ openapi: z.string() }),
  },
  getSession: {
    method: 'GET',
    path: '/session',
    service: 'gateway',
    needs: 'nothing',
    summary: 'Who is signed in',
    response: accounts.session,
  },
  signIn: {
    method: 'POST',
    path: '/session',
    service: 'gateway',
    needs: 'nothing',
    summary: 'Sign in, and receive a session cookie',
    body: accounts.credentials,
    response: accounts.session,
  },
  signOut: {
    method: 'DELETE',
    path: '/session',
    service: 'gateway',
    needs: 'nothing',
    summary: 'Sign out',
  },
  setUp: {
    method: 'POST',
    path: '/setup',
    service: 'gateway',
    needs: 'nothing',
    summary: 'Create the first user, with the token that the server printed',
    body: accounts.setup,
    response: accounts.session,
    status: 201,
  },
  changePassword: {
    method: 'PUT',
    path: '/session/password',
    service: 'gateway',
    needs: 'user',
    summary: 'Change your password, and end your other sessions',
    body: accounts.passwordChange,
  },
  setPreferences: {
    method: 'PUT',
    path: '/session/preferences',
    service: 'gateway',
    needs: 'user',
    summary: 'Set your language and time zone for the pages',
    body: accounts.preferences,
  },
} as const satisfies Record<string, Route>;
