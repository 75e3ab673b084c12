import { z } from 'zod';
import type { Route } from '../route.js';
import { numericId } from '../schemas/accounts.js';
import * as rollouts from '../schemas/rollouts.js';

const held = z.object({ right: rollouts.right });

export const rolloutRoutes = {
  getOwnRolloutRight: {
    method: 'GET',
    path: '/rollouts/right',
    service: 'registry',
    needs: 'user',
    callers: 'any-token',
    summary: 'Your right on rollouts',
    response: held,
  },
  getRolloutRight: {
    method: 'GET',
    path: '/users/:id/rollout-right',
    service: 'registry',
    needs: 'superuser',
    summary: 'The right on rollouts that a person has been granted',
    params: numericId,
    response: held,
  },
  setRolloutRight: {
    method: 'PUT',
    path: '/users/:id/rollout-right',
    service: 'registry',
    needs: 'superuser',
    summary: "Set a person's right on rollouts",
    params: numericId,
    body: z.strictObject({ right: rollouts.right }),
    response: held,
  },
  getRollouts: {
    method: 'GET',
    path: '/rollouts',
    service: 'migrations',
    needs: 'view-rollouts',
    summary: 'The open rollout or the next plan, and who is running',
    response: rollouts.status,
  },
  startRollout: {
    method: 'POST',
    path: '/rollouts/start',
    service: 'migrations',
    needs: 'run-rollouts',
    summary: 'Have a job expand, backfill and validate, or resume doing so',
    body: rollouts.start,
    response: rollouts.status,
    status: 202,
  },
  finishRollout: {
    method: 'POST',
    path: '/rollouts/finish',
    service: 'migrations',
    needs: 'run-rollouts',
    summary: 'Have a job check the data and contract; 409 names the old releases that live',
    body: rollouts.finish,
    response: rollouts.status,
    status: 202,
  },
  previewAbort: {
    method: 'GET',
    path: '/rollouts/abort-preview',
    service: 'migrations',
    needs: 'run-rollouts',
    summary: "What only green's tables and columns hold",
    response: z.object({ losses: z.array(rollouts.loss) }),
  },
  abortRollout: {
    method: 'POST',
    path: '/rollouts/abort',
    service: 'migrations',
    needs: 'run-rollouts',
    summary: "Have a job go back to blue's schema; 409 names the green releases that live",
    body: rollouts.abort,
    response: rollouts.status,
    status: 202,
  },
} as const satisfies Record<string, Route>;

export type RolloutRight = z.output<typeof rollouts.right>;
export type RolloutStatus = z.output<typeof rollouts.status>;
export type RolloutDetail = z.output<typeof rollouts.rollout>;
export type RolloutPlan = z.output<typeof rollouts.plan>;
export type RolloutStep = z.output<typeof rollouts.step>;
export type RolloutLoss = z.output<typeof rollouts.loss>;
export type ReleaseInstance = z.output<typeof rollouts.instance>;
