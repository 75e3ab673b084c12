import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { type Database, observeAll, type Reading } from '@teal/platform';
import { openRollout, stepRecords } from '@teal/rollouts';
import { STATE } from '@teal/service';

const OPEN_STATES = ['expanding', 'expanded', 'contracting', 'aborting'];

const GAUGES = {
  'teal.rollout.open': { description: 'One for the state that the open rollout is in' },
  'teal.rollout.stopped': { description: 'One if an error has stopped it' },
  'teal.rollout.age': { unit: 's', description: 'How long ago it began' },
  'teal.rollout.steps': { unit: '{step}', description: 'Its steps that are done, and those that are left' },
};

@Injectable()
export class RolloutMetrics implements OnModuleInit {
  constructor(@Inject(STATE) private readonly state: Database) {}

  onModuleInit(): void {
    observeAll(GAUGES, async () => {
      const rollout = await openRollout(this.state);
      const steps = rollout ? [...rollout.plan.start, ...rollout.plan.finish] : [];
      const records = rollout && (await stepRecords(this.state, rollout.id));
      const done = steps.filter(({ id }) => records?.get(id)?.done).length;
      return {
        'teal.rollout.open': OPEN_STATES.map((state): Reading => [
          Number(rollout?.state === state),
          { state },
        ]),
        'teal.rollout.stopped': [[rollout?.error ? 1 : 0]],
        'teal.rollout.age': [[rollout ? (Date.now() - Date.parse(rollout.startedAt)) / 1000 : 0]],
        'teal.rollout.steps': [
          [done, { state: 'done' }],
          [steps.length - done, { state: 'left' }],
        ],
      };
    });
  }
}
