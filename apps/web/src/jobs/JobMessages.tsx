import { IconAlertCircle, IconCircleCheck, IconInfoCircle } from '@tabler/icons-react';
import type { Job, Message } from '@teal/contracts';
import { plural, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { describeDecision } from '../approvals/wording';
import classes from './Jobs.module.css';
import { hasEnded } from './progress';

const ICONS = {
  success: IconCircleCheck,
  info: IconInfoCircle,
  warning: IconAlertCircle,
  error: IconAlertCircle,
};

function messagesOf(job: Job): Message[] {
  const { state, error, done } = job;
  const messages = hasEnded(job) ? [...job.messages] : [];
  if (state === 'cancelled') {
    const text =
      job.kind === 'export' || done === 0
        ? t`The job was cancelled.`
        : plural(
            done,
            'The job was cancelled. What was done to {n} row stays.',
            'The job was cancelled. What was done to {n} rows stays.',
          );
    messages.unshift({ level: 'info', text });
  }
  const decision = job.approval?.decision;
  if (decision)
    messages.unshift({ level: decision.approved ? 'success' : 'error', text: describeDecision(decision) });
  if (error !== null) messages.unshift({ level: state === 'failed' ? 'error' : 'warning', text: error });
  return messages;
}

/** A job's result, or what holds it up. */
export function JobMessages({ job }: { job: Job }): ReactNode {
  return messagesOf(job).map(({ level, text }, place) => {
    const Glyph = ICONS[level];
    return (
      <p key={place} className={classes.message} data-level={level}>
        <Glyph size={16} aria-hidden />
        <span>{text}</span>
      </p>
    );
  });
}
