import { t } from '@teal/i18n';
import { z } from 'zod';
import { session } from './accounts.js';
import { tooLong } from './too-long.js';

const text = z.string({ error: () => t`This field is required.` }).max(4096, tooLong(4096));

export const email = text
  .trim()
  .max(254, { error: () => t`Use at most 254 characters.` })
  .regex(z.regexes.html5Email, { error: () => t`Give an email address, such as ada@example.com.` });

export const subject = text.regex(/^[^\p{Cc}\p{Cs}]{1,255}$/u, {
  error: () => t`Give the subject as the provider sends it, in at most 255 characters.`,
});

export const code = z.strictObject({
  code: text.describe('The six digits from the authenticator app, or a recovery code.'),
});

export const enrolment = z.object({
  secret: z.string().describe('In base 32.'),
  uri: z.string().describe('The `otpauth:` address for a QR code.'),
  ticket: z.string().describe('To send back with the first code.'),
});
export const firstCode = z.strictObject({ ticket: text, code: text });
export const recoveryCodes = z.object({ recoveryCodes: z.array(z.string()).describe('Shown this once.') });
export const enrolled = recoveryCodes.extend({ session });

export const openIdStart = z.strictObject({
  connect: z.boolean().optional().describe('Tie the identity to the account that is signed in.'),
});
export const openIdAnswer = z.strictObject({
  query: z.string().max(16_384).describe('The query string with which the provider sent the browser back.'),
});

export const link = z.strictObject({ token: text });
export const passwordReset = link.extend({ password: text });

export const methods = z
  .object({
    email: z.string().nullable(),
    hasPassword: z.boolean(),
    openIdSubject: z.string().nullable().describe('Who the account is at the configured provider.'),
    secondFactor: z.object({ enrolled: z.boolean(), required: z.boolean(), recoveryCodes: z.int() }),
    sessions: z.int(),
    tokens: z.int(),
  })
  .meta({ id: 'SignInMethods' });

export const methodChanges = z.strictObject({
  email: email.nullable().optional(),
  openIdSubject: subject.nullable().optional(),
});

export const openSession = z.object({
  id: z.string(),
  current: z.boolean(),
  method: z.enum(['password', 'openid', 'setup']),
  pending: z.boolean().describe('It has yet to pass the second factor.'),
  address: z.string().nullable(),
  userAgent: z.string().nullable(),
  createdAt: z.string(),
  lastUsedAt: z.string().describe('To within five minutes.'),
});
