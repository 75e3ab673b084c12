// What the engine shares with applications, which get only `index.ts`.
export * from './facts.js';
export * from './side.js';
export * from './application-name.js';
