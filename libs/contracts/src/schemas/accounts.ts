import { z } from 'zod';

const text = z.string({ error: 'This field is required.' });

export const user = z
  .object({ id: z.string(), username: z.string(), name: z.string(), superuser: z.boolean() })
  .meta({ id: 'User' });

export const session = z
  .object({
    user: user.nullable(),
    siteHeader: z.string(),
    readOnly: z.boolean(),
    needsSetup: z.boolean().describe('No account exists yet.'),
  })
  .meta({ id: 'Session' });

export const credentials = z.strictObject({ username: text.max(1024), password: text.max(1024) });
export const setup = z.strictObject({ token: text, username: text, name: text.optional(), password: text });
export const passwordChange = z.strictObject({ currentPassword: text.max(1024), password: text });

export const person = user
  .extend({ active: z.boolean(), hasPassword: z.boolean(), lastSignInAt: z.string().nullable() })
  .meta({ id: 'Person' });

export const grants = z
  .record(z.string(), z.array(z.enum(['view', 'add', 'change', 'delete'])))
  .describe('Rights by model key.');

export const personDetail = person.extend({
  grants,
  models: z
    .array(
      z.object({ key: z.string(), appLabel: z.string(), labelPlural: z.string(), readOnly: z.boolean() }),
    )
    .describe('All that can be granted.'),
});

export const newPerson = z.strictObject({
  username: text,
  name: text.optional(),
  password: text.optional(),
  superuser: z.boolean().optional(),
});

export const personChanges = z.strictObject({
  name: text.optional(),
  password: text.optional(),
  superuser: z.boolean().optional(),
  active: z.boolean().optional(),
});

export const apiToken = z.object({ id: z.string(), name: z.string(), createdAt: z.string() });

export const newToken = z.strictObject({
  name: text
    .trim()
    .regex(/^[^\p{Cc}\p{Cs}]{1,100}$/u, { error: 'Give the token a name of at most 100 characters.' }),
});

export const numericId = z.object({ id: z.string().regex(/^\d{1,18}$/) });
