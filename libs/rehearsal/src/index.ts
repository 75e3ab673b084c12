export * from './rehearse.js';
export type { Outcome } from './verdicts.js';
