import { z } from 'zod';

export type Wire = null | boolean | number | string | Wire[];

export const wire: z.ZodType<Wire> = z
  .lazy(() => z.union([z.null(), z.boolean(), z.number(), z.string(), z.array(wire)]))
  .meta({
    id: 'Value',
    description: 'A bigint, numeric, date, time or JSON value is a string, so that it stays exact.',
  });

export const link = z.object({ model: z.string(), id: z.string(), label: z.string() }).meta({ id: 'Link' });

export const permissions = z
  .object({ view: z.boolean(), add: z.boolean(), change: z.boolean(), delete: z.boolean() })
  .meta({ id: 'Permissions' });

export const problem = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    errors: z
      .record(z.string(), z.array(z.string()))
      .optional()
      .describe(
        "With 422: messages by field. `__all__` is the whole form; `lines`, `lines.2.__all__` and `lines.2.quantity` are an inline, its third row sent, and that row's field.",
      ),
    conflicts: z
      .record(z.string(), wire)
      .optional()
      .describe('With 409: the present value of each field that differs from `was`, keyed as errors are.'),
    keyUsed: z
      .boolean()
      .optional()
      .describe('With 422: a different request has gone through under this `Idempotency-Key`.'),
    signInAgain: z
      .boolean()
      .optional()
      .describe('With 403: the route needs a sign-in of the last 15 minutes.'),
    position: z
      .object({ from: z.int(), to: z.int() })
      .optional()
      .describe('With 400: the part of `where` that is at fault.'),
    missingIndexes: z
      .array(
        z.object({ use: z.enum(['sort', 'filter', 'search', 'column']), label: z.string(), sql: z.string() }),
      )
      .optional()
      .describe('With 504: what the list asked for that no index serves, and the statement that adds one.'),
    traceId: z.string().optional(),
  })
  .meta({ id: 'Problem', description: 'An RFC 9457 problem document.' });
