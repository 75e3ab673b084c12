/** The global under which the web app offers its own modules to a project's bundles. */
export const SHARED_MODULES = 'teal-admin.shared';

/** The packages of which a page must have one copy. */
export const SHARED_PACKAGES = ['react', 'react/jsx-runtime', 'react-dom'] as const;

export type SharedModules = Readonly<Record<(typeof SHARED_PACKAGES)[number] | 'kit', object>>;
