import { t } from '@teal/i18n';
import { z } from 'zod';

const id = z.string().regex(/^\d{1,18}$/, { error: () => t`Give an id.` });
const line = (most: number): z.ZodString =>
  z
    .string({ error: () => t`This field is required.` })
    .trim()
    .max(most, { error: () => t`Use at most ${most} characters.` })
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, { error: () => t`Use one line of text.` });
const filled = (most: number): z.ZodString => line(most).min(1, { error: () => t`This field is required.` });

const named = z.object({ name: z.string(), label: z.string() }).meta({ id: 'Named' });

export const membership = z
  .object({ id: z.string(), name: z.string(), admin: z.boolean() })
  .meta({ id: 'Membership' });

export const grant = z
  .object({
    id: z.string(),
    model: z
      .string()
      .nullable()
      .describe("The model's key. Null for the whole site, and for a table that is no longer shown."),
    label: z.string(),
    onSite: z.boolean(),
    team: z.object({ id: z.string(), name: z.string() }).nullable(),
    rights: z.array(named),
    rows: z.string().nullable().describe('In the query language.'),
    within: z.string().nullable().describe("The granter's own rows, which it holds within."),
    hidden: z.array(named),
    readOnly: z.array(named),
    grantedBy: z.string().nullable(),
    fault: z.string().nullable().describe('Why it allows nothing.'),
  })
  .meta({ id: 'Grant' });

export const grantTerms = z.strictObject({
  rights: z
    .array(z.string().max(200))
    .min(1, { error: () => t`Choose at least one right.` })
    .max(200),
  rows: z
    .string()
    .regex(/^[^\0\p{Cs}]*$/u, { error: () => t`The text holds a character that cannot be stored.` })
    .nullish()
    .describe(
      'A condition in the query language, in which `$user.NAME` is an attribute of whoever holds the grant.',
    ),
  hidden: z.array(z.string()).max(2000).optional(),
  readOnly: z.array(z.string()).max(2000).optional(),
});

export const newGrant = grantTerms
  .extend({
    team: id.optional(),
    user: id.optional(),
    model: z.string({ error: () => t`Give a model's key, or null for the whole site.` }).nullable(),
  })
  .refine(({ team, user }) => (team === undefined) !== (user === undefined), {
    error: () => t`Give either team or user.`,
  });

export const grantableQuery = z.strictObject({
  model: z.string().optional().describe("A model's key. Without one, the whole site."),
});

export const grantable = z.object({
  rights: z.array(named.extend({ held: z.boolean().describe('You hold it, and so can grant it.') })),
  fields: z.array(
    named.extend({ key: z.boolean().describe('It is part of the key, and cannot be hidden.') }),
  ),
});

export const team = z
  .object({
    id: z.string(),
    name: z.string(),
    description: z.string(),
    requiresSecondFactor: z.boolean(),
    oidcGroups: z.array(z.string()),
    memberCount: z.int(),
  })
  .meta({ id: 'Team' });

export const teamList = z.object({
  teams: z.array(team).describe('Those that you manage.'),
  managesPeople: z.boolean(),
});

export const teamDetail = team.extend({
  members: z.array(
    z.object({
      ...{ id: z.string(), username: z.string(), name: z.string(), active: z.boolean(), admin: z.boolean() },
      ...{ addedBy: z.string().nullable(), addedAt: z.string(), fromOidc: z.boolean() },
    }),
  ),
  grants: z.array(grant),
});

export const newTeam = z.strictObject({
  name: filled(100),
  description: line(500).optional(),
  requiresSecondFactor: z.boolean().optional(),
  oidcGroups: z
    .array(filled(500))
    .max(100)
    .optional()
    .describe('Whoever signs in with one of these groups is a member.'),
});

export const member = z.strictObject({ username: filled(150), admin: z.boolean().optional() });
export const memberParams = z.object({ id, user: id });

export const accessQuery = z.strictObject({
  site: z.string().optional().describe('The site whose models are listed. Default: `admin`.'),
});

export const accessOverview = z.object({
  user: z.object({ id: z.string(), username: z.string(), name: z.string() }),
  standing: z.string().nullable().describe('What decides for them before any grant does.'),
  attributes: z.record(z.string(), z.union([z.string(), z.array(z.string())])),
  teams: z.array(membership),
  grants: z.array(grant),
  models: z.array(
    z.object({ key: z.string(), label: z.string(), rights: z.array(z.string()), ruled: z.boolean() }),
  ),
});

export const explainQuery = z.strictObject({
  user: id.optional().describe('Default: you.'),
  id: z.string().optional().describe("A row's id. Without one, the model."),
});

export const explanation = z.object({
  label: z.string(),
  row: z.object({ id: z.string(), label: z.string() }).nullable(),
  rights: z.array(
    named.extend({
      allowed: z.enum(['yes', 'some', 'no']).describe('`some`: on some rows.'),
      reason: z.string(),
      grants: z.array(z.string()).describe('The ids of the grants that give it.'),
    }),
  ),
  fields: z.array(
    named.extend({
      view: z.enum(['yes', 'some', 'no']),
      change: z.enum(['yes', 'some', 'no']),
      reason: z.string().nullable(),
    }),
  ),
  grants: z.array(
    grant.extend({ matches: z.boolean().nullable().describe('Whether the row is among its rows.') }),
  ),
});
