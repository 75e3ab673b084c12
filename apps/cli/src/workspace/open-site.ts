import { catalogFingerprint } from '@teal/model';
import { asSqlError, type Database, type Session, SQL_STATE } from '@teal/platform';
import { openRollout } from '@teal/rollouts';
import type { DataPlace } from '@teal/schema';
import { LiveSite, type Problem, type Site, type SiteSource } from '@teal/site';
import type { Workspace } from './workspace.js';

async function duplicatesIn(session: Session): Promise<readonly DataPlace[]> {
  try {
    const rollout = await session.attempt(() => openRollout(session));
    // As the contract steps run, the new release's names become the only ones.
    return rollout && rollout.state !== 'contracting' ? rollout.plan.duplicates : [];
  } catch (error) {
    // Under --read-only the role may not see Teal's tables, and another Teal may be creating them.
    if ([SQL_STATE.privilege, '42P01'].includes(asSqlError(error)?.code ?? '')) return [];
    throw error;
  }
}

const fits = (problems: readonly Problem[]): boolean => problems.every(({ level }) => level !== 'error');

/** The site as it is at start-up, with its problems, and the means to follow the schema from there. */
export async function openSite(
  workspace: Workspace,
  data: Database,
): Promise<{ site: Site; problems: Problem[]; liveSite: LiveSite }> {
  const source: SiteSource = {
    version: () =>
      data.read(async (session) =>
        JSON.stringify([await catalogFingerprint(session), await duplicatesIn(session)]),
      ),
    load: async () => {
      const duplicates = await data.read(duplicatesIn);
      const built = await workspace.loadSite(data, duplicates);
      // The new release's configuration names the new columns.
      return fits(built.problems) || duplicates.length === 0 ? built : workspace.loadSite(data);
    },
  };
  const version = await source.version();
  const { site, problems } = await source.load();
  return { site, problems, liveSite: new LiveSite(site, version, source, workspace.log) };
}
