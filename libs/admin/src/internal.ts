// What the rest of Teal shares with this library, and users do not import.
export { defaultApp } from './addresses/default-app.js';
export { encodeKeyPart } from './addresses/row-key.js';
export * from './addresses/site-paths.js';
export { buildUrls, type SitePlace } from './addresses/urls.js';
export { isAdminSite } from './define-site.js';
export { targetName } from './target-name.js';
