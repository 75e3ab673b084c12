import type { ReactNode } from 'react';
import { formErrors } from '../api/ApiError';
import { Notice } from './Notice';

/** What went wrong with a form, apart from what its `fields` show themselves. */
export function FormErrors({
  error,
  fields = [],
}: {
  error: Error | null;
  fields?: readonly string[];
}): ReactNode {
  const messages = formErrors(error, fields);
  if (messages.length === 0) return null;
  return (
    <Notice tone="danger">
      {messages.map((message) => (
        <p key={message}>{message}</p>
      ))}
    </Notice>
  );
}
