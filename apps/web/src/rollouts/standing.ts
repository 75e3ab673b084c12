import type { RolloutStatus } from '@teal/contracts';
import { inTheWay, namesOf } from './wording';

/** Where things stand, and what to do next. */
export function standing({ current, instances }: RolloutStatus): [title: string, advice: string] {
  if (!current)
    return [
      'Ready to start',
      'Starting adds what the new release needs. The running release goes on working, and nothing is dropped.',
    ];
  const working = current.running || current.requested !== null;
  if (current.state === 'aborting' || current.requested === 'abort')
    return working
      ? ['Aborting', "Going back to blue's schema. The rows that green wrote are kept."]
      : ['The abort has stopped', 'Resume it to go on from the last step that was done.'];
  if (current.state === 'expanding')
    return working
      ? ['Expanding', 'Blue goes on working. Do not deploy green yet.']
      : ['Expanding has stopped', 'Resume it to go on from the last step that was done, or abort it.'];
  if (current.state === 'contracting')
    return working
      ? ['Contracting', 'Green goes on working. Blue can no longer start.']
      : [
          'Contracting has stopped',
          'It cannot go back from here. Resume it to go on from the last step that was done.',
        ];
  if (current.requested === 'finish')
    return ['Finishing', 'Once blue has gone and the data is checked, the schema contracts.'];
  const blue = inTheWay(instances, 'blue');
  const green = instances.some(({ side, live }) => live && (side === 'green' || side === 'both'));
  if (blue.length === 0)
    return [
      'Both releases can run',
      green
        ? 'Blue has stopped and green is running, so the rollout can be finished.'
        : 'Deploy green, move the traffic to it, and finish.',
    ];
  return [
    'Both releases can run',
    `${green ? 'Move the traffic to green' : 'Deploy green, move the traffic to it'}, stop ${namesOf(blue)}, and finish.`,
  ];
}
