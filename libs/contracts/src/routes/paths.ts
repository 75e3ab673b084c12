import { z } from 'zod';

export const SITE = '/sites/:site';
export const MODEL = `${SITE}/models/:key`;
export const ROW = `${MODEL}/rows/:id`;

export const rowParams = z.object({ id: z.string() });
