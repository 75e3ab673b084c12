import { z } from 'zod';

export const site = z
  .object({
    name: z.string(),
    path: z.string().describe("Its address below the portal's: nothing, or a slash and a word."),
    header: z.string(),
  })
  .meta({ id: 'Site' });

export const siteDetail = site.extend({
  context: z.record(z.string(), z.unknown()).describe('What `eachContext` gives for you.'),
});

const named = { name: z.string(), label: z.string() };
const fields = z.array(z.string()).describe('The names of the fields that it reads.');

export const reference = z
  .object({
    key: z.string(),
    label: z.string(),
    labelPlural: z.string(),
    source: z.string(),
    table: z.string(),
    kind: z.enum(['table', 'partitioned', 'view', 'materialized', 'foreign']),
    comment: z.string().nullable(),
    fields: z.array(
      z.object({
        ...named,
        column: z.string(),
        type: z.string(),
        key: z.boolean(),
        nullable: z.boolean(),
        automatic: z.boolean(),
        secret: z.boolean(),
        default: z.string().nullable().describe("The default's SQL."),
        choices: z.array(z.string()).nullable(),
        help: z
          .string()
          .nullable()
          .describe('From the configuration or the entity, where that is not the comment.'),
        comment: z.string().nullable(),
      }),
    ),
    relations: z.array(
      z.object({
        ...named,
        kind: z.enum(['to-one', 'to-many', 'many-to-many']),
        model: z.string(),
        modelLabel: z.string(),
        onDelete: z
          .enum(['protect', 'cascade', 'set-null', 'set-default'])
          .nullable()
          .describe('What deleting the row that is referred to does to those that refer to it.'),
      }),
    ),
    constraints: z.array(z.object({ name: z.string(), definition: z.string(), fields })),
    indexes: z.array(z.object({ name: z.string(), definition: z.string(), unique: z.boolean(), fields })),
    actions: z.array(z.object({ ...named, rights: z.array(z.string()), needsApproval: z.boolean() })),
  })
  .meta({ id: 'Reference' });
