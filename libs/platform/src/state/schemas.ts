export const STATE_SCHEMA = 'teal';
export const JOBS_SCHEMA = 'teal_jobs';

/** Teal's own schemas, which are never offered as models. */
export const OWN_SCHEMAS: readonly string[] = [STATE_SCHEMA, JOBS_SCHEMA];
