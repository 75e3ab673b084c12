import type { Message, Outcome } from '@teal/contracts';
import { basePath } from '../navigation/basePath';
import { isInPortal } from '../navigation/isInPortal';
import { leavePortal, navigate } from '../navigation/router';
import { toast, type ToastColor } from '../page/toast';

const COLORS: Record<Message['level'], ToastColor> = {
  success: 'teal',
  info: 'gray',
  warning: 'yellow',
  error: 'red',
};

export function showMessages({ messages = [] }: Outcome): void {
  for (const { level, text } of messages)
    toast(text, COLORS[level], { stays: level === 'warning' || level === 'error' });
}

/** Goes where a hook said to, and tells whether one did. */
export function followRedirect({ redirect = '' }: Outcome, { replace = false } = {}): boolean {
  // What `urls` builds has the base path already.
  const href = isInPortal(redirect, basePath()) ? redirect : basePath() + redirect;
  if (/^https?:\/\//i.test(redirect)) leavePortal(redirect);
  else if (redirect.startsWith('/') && isInPortal(href, basePath()))
    navigate(href, { replace, unguarded: true });
  else return false;
  return true;
}
