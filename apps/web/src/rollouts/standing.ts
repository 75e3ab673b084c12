import type { RolloutStatus } from '@teal/contracts';
import { t } from '@teal/i18n';
import { inTheWay, namesOf } from './wording';

/** Where things stand, and what to do next. */
export function standing({ current, instances }: RolloutStatus): [title: string, advice: string] {
  if (!current)
    return [
      t`Ready to start`,
      t`Starting adds what the new release needs. The running release goes on working, and nothing is dropped.`,
    ];
  const working = current.running || current.requested !== null;
  if (current.state === 'aborting' || current.requested === 'abort')
    return working
      ? [t`Aborting`, t`Going back to blue's schema. The rows that green wrote are kept.`]
      : [t`The abort has stopped`, t`Resume it to go on from the last step that was done.`];
  if (current.state === 'expanding')
    return working
      ? [t`Expanding`, t`Blue goes on working. Do not deploy green yet.`]
      : [t`Expanding has stopped`, t`Resume it to go on from the last step that was done, or abort it.`];
  if (current.state === 'contracting')
    return working
      ? [t`Contracting`, t`Green goes on working. Blue can no longer start.`]
      : [
          t`Contracting has stopped`,
          t`It cannot go back from here. Resume it to go on from the last step that was done.`,
        ];
  if (current.requested === 'finish')
    return [t`Finishing`, t`Once blue has gone and the data is checked, the schema contracts.`];
  const blue = inTheWay(instances, 'blue');
  const green = instances.some(({ side, live }) => live && (side === 'green' || side === 'both'));
  if (blue.length === 0)
    return [
      t`Both releases can run`,
      green
        ? t`Blue has stopped and green is running, so the rollout can be finished.`
        : t`Deploy green, move the traffic to it, and finish.`,
    ];
  return [
    t`Both releases can run`,
    green
      ? t`Move the traffic to green, stop ${namesOf(blue)}, and finish.`
      : t`Deploy green, move the traffic to it, stop ${namesOf(blue)}, and finish.`,
  ];
}
