const FIXED = [
  ['', 'home'],
  ['sign-in', 'sign-in'],
  ['sign-in/openid', 'openid'],
  ['sign-out', 'sign-out'],
  ['signed-in', 'signed-in'],
  ['forgot-password', 'forgot-password'],
  ['reset-password', 'reset-password'],
  ['setup', 'setup'],
  ['audit', 'audit'],
  ['jobs', 'jobs'],
  ['approvals', 'approvals'],
  ['people', 'people'],
  ['people/add', 'add-person'],
  ['teams', 'teams'],
  ['account/password', 'password'],
  ['account/preferences', 'preferences'],
  ['account/security', 'security'],
  ['account/email', 'confirm-email'],
  ['account/tokens', 'tokens'],
  ['rollouts', 'rollouts'],
] as const;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

export type Route =
  | { page: (typeof FIXED)[number][1] | 'not-found' }
  | { page: 'person' | 'access' | 'team' | 'job' | 'approval'; id: string }
  | { page: 'import'; key: string; id: string | undefined }
  | { page: 'app'; app: string }
  | { page: 'list' | 'add' | 'reference'; key: string }
  | { page: 'custom'; model: string | undefined; name: string }
  | { page: 'row' | 'history' | 'delete'; key: string; id: string };

function decode(path: string): string[] {
  try {
    return path.split('/').map(decodeURIComponent);
  } catch {
    return [];
  }
}

export function matchRoute(pathname: string, base: string): Route {
  const path = pathname.slice(base.length).replace(/^\/|\/$/g, '');
  const fixed = FIXED.find(([candidate]) => candidate === path);
  if (fixed) return { page: fixed[1] };

  const [section, key, part, id, page, ...rest] = decode(path);
  if (key === undefined || rest.length > 0) return { page: 'not-found' };
  if (section === 'people' && part === undefined && /^\d+$/.test(key)) return { page: 'person', id: key };
  if (section === 'people' && part === 'access' && id === undefined && /^\d+$/.test(key))
    return { page: 'access', id: key };
  if (section === 'teams' && part === undefined && /^\d+$/.test(key)) return { page: 'team', id: key };
  if (section === 'jobs' && part === undefined && UUID.test(key)) return { page: 'job', id: key };
  if (section === 'approvals' && part === undefined && UUID.test(key)) return { page: 'approval', id: key };
  if (section === 'apps' && part === undefined) return { page: 'app', app: key };
  if (section === 'pages' && part === undefined) return { page: 'custom', model: undefined, name: key };
  if (section === 'models') {
    if (part === undefined) return { page: 'list', key };
    if ((part === 'add' || part === 'reference') && id === undefined) return { page: part, key };
    if (part === 'import' && page === undefined && (id === undefined || UUID.test(id)))
      return { page: 'import', key, id };
    if (part === 'pages' && id !== undefined && page === undefined)
      return { page: 'custom', model: key, name: id };
    if (part === 'rows' && id !== undefined) {
      if (page === undefined) return { page: 'row', key, id };
      if (page === 'history' || page === 'delete') return { page, key, id };
    }
  }
  return { page: 'not-found' };
}
