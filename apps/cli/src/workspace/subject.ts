import { Access, COMMAND_LINE_ID } from '@teal/access';
import { accountByName, loadActor } from '@teal/accounts';
import type { Author } from '@teal/audit-log';
import { type Database, TealError } from '@teal/platform';
import {
  DEFAULT_SITE,
  describeProblem,
  type ModelAdmin,
  type Site,
  suggestion,
  throwIfErrors,
} from '@teal/site';
import { closest } from 'fastest-levenshtein';
import { COMMAND_LINE } from '../commands/user.js';
import { loadSite, SOURCE_DOWN } from './open-site.js';
import type { Workspace } from './workspace.js';

/** The model that a command works on, and whose rights it has. */
export interface Subject {
  readonly data: Database;
  readonly admin: ModelAdmin;
  readonly access: Access;
  readonly author: Author;
}

/** By its key, or by its table's name where that is clear. */
function modelsCalled(site: Site, name: string): ModelAdmin[] {
  const keyed = site.withKey(name);
  if (keyed) return [keyed];
  return site.admins.filter(({ key, model: { ref } }) =>
    [`${ref.schema}.${ref.table}`, ref.table, key.slice(key.indexOf('.') + 1)].includes(name),
  );
}

/** Stands for the first site that has the model, where no site's hooks play a part. */
export const ANY_SITE = Symbol('any site');

function findSite(main: Site, name: string | typeof ANY_SITE, model: string): Site {
  if (name === ANY_SITE) return main.all.find((each) => modelsCalled(each, model).length > 0) ?? main;
  const site = main.named(name);
  if (site) return site;
  const names = main.all.map((each) => each.name);
  throw new TealError('usage', `There is no site "${name}"; ${suggestion(name, names)}`);
}

function findModel(site: Site, name: string): ModelAdmin {
  const byTable = modelsCalled(site, name);
  if (byTable[0] && byTable.length === 1) return byTable[0];
  const other = byTable.length === 0 && site.all.find((each) => modelsCalled(each, name).length > 0);
  if (other)
    throw new TealError(
      'not-found',
      `The site "${site.name}" has no model "${name}"; give --site ${other.name}.`,
    );
  const keys = (byTable.length > 0 ? byTable : site.admins).map(({ key }) => key);
  if (byTable.length > 0)
    throw new TealError('not-found', `"${name}" could be ${keys.join(' or ')}; give one of those.`);
  const hint = keys.length > 0 ? ` The nearest is "${closest(name, keys)}".` : '';
  throw new TealError('not-found', `There is no model "${name}".${hint}`);
}

/** Without a user's name the command has every right, as it holds the database's own password. */
export async function openSubject(
  workspace: Workspace,
  model: string,
  user: { readonly name: string; readonly state: Database } | undefined,
  siteName: string | typeof ANY_SITE = DEFAULT_SITE,
): Promise<Subject> {
  const { site: main, problems } = await loadSite(workspace);
  throwIfErrors(problems);
  const site = findSite(main, siteName, model);
  const down = problems.filter(({ code }) => code === SOURCE_DOWN);
  // A short name that is clear now might have meant a table of the missing source.
  if (down.length > 0 && !site.withKey(model))
    throw new TealError(
      'unavailable',
      [...down.map(describeProblem), `No other source has the key "${model}".`].join('\n'),
    );
  const admin = findModel(site, model);
  const data = await workspace.openData(admin.model.ref.source);
  if (!user) {
    const { name } = COMMAND_LINE;
    const access = new Access(site, {
      id: COMMAND_LINE_ID,
      username: name,
      name,
      superuser: true,
      grants: [],
    });
    return { data, admin, access, author: COMMAND_LINE };
  }
  const account = await accountByName(user.state, user.name);
  if (!account?.active) throw new TealError('not-found', `There is no active user "${user.name}".`);
  const access = new Access(site, await loadActor(user.state, account));
  await access.requireEntry();
  return {
    data,
    admin: access.own(admin),
    access,
    author: { id: account.id, name: account.username, address: null },
  };
}
