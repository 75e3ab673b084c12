import { t } from '@teal/i18n';
import { z } from 'zod';
import { grant, membership } from './teams.js';
import { tooLong } from './too-long.js';

const text = z.string({ error: () => t`This field is required.` });

const user = z
  .object({ id: z.string(), username: z.string(), name: z.string(), superuser: z.boolean() })
  .meta({ id: 'User' });

export const preferences = z.strictObject({
  language: z
    .string()
    .max(40)
    .nullable()
    .describe("One of the portal's languages. Null follows the browser."),
  timeZone: z.string().max(60).nullable().describe('Such as `Europe/Berlin`. Null follows the browser.'),
});

export const session = z
  .object({
    user: user.nullable(),
    siteHeader: z.string(),
    readOnly: z.boolean(),
    needsSetup: z.boolean().describe('No account exists yet.'),
    awaits: z
      .enum(['code', 'enrolment'])
      .nullable()
      .describe(
        'What a sign-in still lacks: the second factor, or setting one up. Until then `user` is null.',
      ),
    signedInAt: z.string().nullable(),
    preferences: preferences.optional().describe('Absent if you have set none.'),
    offers: z.object({
      password: z.boolean(),
      mail: z.boolean(),
      openId: z.string().nullable().describe("The provider's label."),
      fields: z
        .array(
          z.object({ name: z.string(), label: z.string(), type: z.enum(['text', 'password', 'checkbox']) }),
        )
        .optional()
        .describe('What else the password form asks for, if anything.'),
    }),
    host: z
      .object({
        signIn: z
          .object({
            url: z.string().describe('`{next}` in it stands for the address to come back to.'),
            signOutUrl: z.string().nullable(),
            refusal: z.string().nullable().describe('Why the person whom the app names is not let in.'),
          })
          .nullable()
          .describe('Present when the app says who is signed in.'),
      })
      .optional()
      .describe('The app that the portal is mounted in.'),
  })
  .meta({ id: 'Session' });

export const credentials = z.strictObject({
  username: text.max(1024, tooLong(1024)),
  password: text.max(1024, tooLong(1024)),
  fields: z
    .record(z.string(), z.union([z.string().max(1024), z.boolean()]))
    .optional()
    .describe("The values of the session's `offers.fields`."),
});
export const setup = z.strictObject({
  token: text,
  username: text,
  name: text.optional(),
  password: text.optional().describe('Required, unless signing in by password is turned off.'),
});
export const passwordChange = z.strictObject({
  currentPassword: text.max(1024, tooLong(1024)),
  password: text,
});

const attributeValue = z
  .string()
  .regex(/^[^\p{Cc}\p{Cs}]{1,200}$/u, { error: () => t`Give one line of 1 to 200 characters.` });

export const attributes = z
  .record(
    z.string(),
    z.union([attributeValue, z.array(attributeValue).min(1).max(200)], {
      error: () => t`Give a text of 1 to 200 characters, or a list of up to 200 such texts.`,
    }),
  )
  .refine((given) => Object.keys(given).every((name) => /^(?!(id|username)$)[a-zA-Z]\w{0,59}$/.test(name)), {
    error: () => t`A name starts with a letter, has letters, digits and _, and is neither id nor username.`,
  })
  .refine((given) => Object.keys(given).length <= 50, { error: () => t`Give at most 50 attributes.` })
  .describe('What `$user.NAME` stands for in row rules.');

export const person = user
  .extend({
    active: z.boolean(),
    staff: z.boolean().describe('Someone who is not staff holds no right.'),
    attributes,
    hasPassword: z.boolean(),
    lastSignInAt: z.string().nullable(),
  })
  .meta({ id: 'Person' });

export const grants = z
  .record(z.string(), z.array(z.enum(['view', 'add', 'change', 'delete'])))
  .describe('Rights by model key.');

export const personDetail = person.extend({
  grants,
  ownGrants: z.array(grant).describe('All that are not through a team, those with rules too.'),
  teams: z.array(membership),
  mayChange: z.boolean().describe('You hold all that they hold.'),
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
  staff: z.boolean().optional(),
  attributes: attributes.optional(),
});

export const personChanges = z.strictObject({
  name: text.optional(),
  password: text.optional(),
  superuser: z.boolean().optional(),
  active: z.boolean().optional(),
  staff: z.boolean().optional(),
  attributes: attributes.optional(),
});

const tokenScope = z
  .record(z.string(), z.array(z.string()).max(200))
  .describe(
    "The most that the token may do: rights by model key, with `*` for every model. Null is all its owner's rights.",
  );

export const apiToken = z.object({
  id: z.string(),
  name: z.string(),
  scope: tokenScope.nullable(),
  site: z
    .string()
    .nullable()
    .describe('The only site that it may enter. Null is every site that its owner may.'),
  state: z.enum(['active', 'expired', 'lacks-second-factor']),
  createdAt: z.string(),
  expiresAt: z.string().nullable(),
  lastUsedAt: z.string().nullable().describe('To within five minutes.'),
});

export const newToken = z.strictObject({
  name: text
    .trim()
    .regex(/^[^\p{Cc}\p{Cs}]{1,100}$/u, { error: () => t`Give the token a name of at most 100 characters.` }),
  scope: tokenScope.nullable().optional().describe('Default: that of the token that asks, or none.'),
  site: z.string().optional().describe('With a scope: the only site that it may enter.'),
  expiresAt: z.iso
    .datetime({ offset: true, error: () => t`Give a time such as 2030-01-31T00:00:00Z.` })
    .nullable()
    .optional()
    .describe('Default: when the token that asks expires, or never.'),
});

export const numericId = z.object({ id: z.string().regex(/^\d{1,18}$/) });
