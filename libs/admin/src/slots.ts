/** The slots that come before signing in. Anyone can fetch their components. */
export const ENTRANCE_SLOTS = ['signIn', 'signOut'] as const;

/** The slots that a model, an app or the site can fill. */
export const MODEL_SLOTS = [
  'list',
  'listTools',
  'listSearch',
  'listFilters',
  'listDates',
  'listActions',
  'listResults',
  'listPagination',
  'form',
  'addForm',
  'formTools',
  'formFields',
  'formButtons',
  'inline',
  'delete',
  'deleteSelected',
  'history',
] as const;

/** The slots that an app or the site can fill. */
export const APP_SLOTS = [...MODEL_SLOTS, 'appIndex'] as const;

export const SITE_SLOTS = [
  ...APP_SLOTS,
  ...ENTRANCE_SLOTS,
  'page',
  'sidebar',
  'index',
  'notFound',
  'errorPage',
  'passwordChange',
  'passwordChangeDone',
] as const;

export type ModelSlot = (typeof MODEL_SLOTS)[number];
export type AppSlot = (typeof APP_SLOTS)[number];
export type SlotName = (typeof SITE_SLOTS)[number];
