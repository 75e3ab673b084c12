import { TealError } from '@teal/platform';
import type { z } from 'zod';

/** Holds an argument to the rule that the API has for the same value. */
export function parseArgument<Value>(schema: z.ZodType<Value>, given: unknown): Value {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  throw new TealError('usage', parsed.error.issues.map(({ message }) => message).join(' '));
}
