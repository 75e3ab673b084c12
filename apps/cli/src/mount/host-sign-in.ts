import type { IncomingMessage } from 'node:http';
import { type HostPerson, isUsername } from '@teal/accounts';
import { accountAttributes, openIdSubject } from '@teal/contracts';
import type { HostSignIn } from '@teal/service';
import { z } from 'zod';
import type { HostAuth } from './options.js';

const hostUser = z.object({
  id: z.union([z.int().transform(String), openIdSubject], { error: 'Give a text or a whole number.' }),
  username: z.string().refine(isUsername, { error: 'Use 1 to 150 letters, digits and the signs @ . + - _' }),
  // People choose their own names, and none should lock them out.
  name: z
    .string()
    .transform((name) => [...name.replace(/[\p{Cc}\p{Cs}]+/gu, ' ').trim()].slice(0, 200).join(''))
    .optional(),
  groups: z.array(z.string().regex(/^[^\0]*$/)).default([]),
  superuser: z.boolean().optional(),
  attributes: accountAttributes.optional(),
  secondFactor: z.boolean().default(false),
});

function readPerson(given: unknown): HostPerson {
  const { data, error } = hostUser.safeParse(given);
  if (data) return data;
  const faults = error.issues.map(({ path, message }) => `${path.join('.') || 'the result'}: ${message}`);
  throw new Error(`auth.user gave a person that Teal cannot take. ${faults.join('; ')}`);
}

/** `requestOf` gives the framework's own request, which is where middleware leaves its findings. */
export function hostSignIn(
  auth: HostAuth<unknown>,
  requestOf: (raw: IncomingMessage) => unknown,
  signInPage: string,
): HostSignIn {
  return {
    signInUrl: auth.signInUrl,
    signOutUrl: auth.signOutUrl ?? (auth.signOut && signInPage),
    newAccounts: auth.newAccounts ?? 'in-team',
    async find({ raw }) {
      const given = await auth.user(requestOf(raw));
      return given ? readPerson(given) : undefined;
    },
    async signOut({ raw }, response) {
      await auth.signOut?.(requestOf(raw), response);
    },
  };
}
