export { type AnnounceOptions, announceRelease, type Release } from './announce-release.js';
export { ReleaseRefused } from './refusal.js';
