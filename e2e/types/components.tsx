// Compiled by `npm run typecheck`: each line under a directive must be refused, and all the others accepted.
import type { ReactNode } from 'react';
import { defineAdmin, defineConfig, endpoint } from 'teal-admin';
import { type SlotProps, useEndpoint, useSubmit } from 'teal-admin/ui';
import { z } from 'zod';

export const late = endpoint.get({
  input: { days: { type: 'integer', required: true }, region: {} },
  handle({ input, data }) {
    const days: number = input.days;
    // @ts-expect-error It may be null.
    const region: string = input.region;
    // @ts-expect-error An endpoint that reads cannot write.
    void data.delete;
    return { days, region };
  },
});

export const tag = endpoint.post({
  input: z.object({ ids: z.array(z.string()), tag: z.string().default('new') }),
  handle: ({ input }) => input.ids.length + input.tag.length,
});

defineConfig({ slots: { signIn: './a.tsx' }, endpoints: { late, tag } });
// @ts-expect-error The sign-in page belongs to no model.
defineAdmin('book', { slots: { signIn: './a.tsx' } });

export function Tools({ row, context, children }: SlotProps<'formTools', { tiles: string }>): ReactNode {
  const days: number | undefined = useEndpoint<typeof late>('late', { days: 3 }).data?.days;
  // @ts-expect-error `days` is required.
  useEndpoint<typeof late>('late', { region: 'EU' });
  // @ts-expect-error It writes.
  useEndpoint<typeof tag>('tag');
  const { submit } = useSubmit<typeof tag>('tag');
  void submit({ ids: [] }).then((done) => done?.result.toFixed());
  // @ts-expect-error The ids are text.
  void submit({ ids: [1] });
  return [days, row.label, context.tiles, children];
}
