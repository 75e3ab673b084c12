import { z } from 'zod';
import { type Route, SERVICES } from '../route.js';

const running = z.object({
  id: z.string(),
  host: z.string(),
  services: z.array(z.string()),
  traits: z
    .record(z.string(), z.string())
    .describe('Its version, and marks of its configuration, signing key and queue.'),
  startedAt: z.string(),
  seenAt: z.string(),
});

export const processRoutes = {
  listProcesses: {
    method: 'GET',
    path: '/processes',
    service: 'gateway',
    needs: 'superuser',
    summary: "Teal's own running processes, and what they do not agree on",
    response: z.object({
      processes: z.array(running),
      differing: z.array(z.string()).describe('The traits in which they differ.'),
      missing: z.array(z.enum(SERVICES)).describe('The services that none of them runs.'),
    }),
  },
} as const satisfies Record<string, Route>;
