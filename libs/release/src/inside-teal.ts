/** Set on `globalThis` by Teal's command. It loads the project's files, which may announce a release as they run. */
export const INSIDE_TEAL: symbol = Symbol.for('teal-admin.command');
