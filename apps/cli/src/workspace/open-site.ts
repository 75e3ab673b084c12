import { catalogFingerprint, DEFAULT_SOURCE } from '@teal/model';
import { asSqlError, type Session, SQL_STATE } from '@teal/platform';
import { openRollout } from '@teal/rollouts';
import type { DataPlace } from '@teal/schema';
import {
  checkOverriddenApps,
  describeProblem,
  joinSites,
  LivePart,
  LiveSite,
  type Problem,
  renamesVersion,
  type Site,
  type SiteSource,
} from '@teal/site';
import { outageOf } from './further-source.js';
import type { Workspace } from './workspace.js';

/** The code of the warning about a further source that cannot be used. */
export const SOURCE_DOWN = 'source.down';

export interface OpenedSite {
  readonly site: Site;
  readonly problems: Problem[];
}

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

function follow(workspace: Workspace, name: string): SiteSource {
  return {
    version: async () =>
      (await workspace.openData(name)).read(async (session) =>
        JSON.stringify([
          await catalogFingerprint(session),
          await duplicatesIn(session),
          await renamesVersion(session),
        ]),
      ),
    load: async () => {
      const duplicates = await (await workspace.openData(name)).read(duplicatesIn);
      const built = await workspace.loadPart(name, duplicates);
      // The new release's configuration names the new columns.
      return fits(built.problems) || duplicates.length === 0 ? built : workspace.loadPart(name);
    },
  };
}

interface Part {
  readonly name: string;
  readonly site?: Site;
  readonly version?: string;
  readonly problems: readonly Problem[];
}

function leftOut(name: string, error: unknown): Part {
  const message = `Its models are left out. ${outageOf(error)}`;
  return { name, problems: [{ level: 'warning', code: SOURCE_DOWN, path: `sources.${name}`, message }] };
}

function join(parts: readonly Part[]): OpenedSite {
  const joined = joinSites(new Map(parts.flatMap(({ name, site }) => (site ? [[name, site] as const] : []))));
  // An app may have all its models in a source that is down.
  const apps = parts.every(({ site }) => site) ? joined.site.all.flatMap(checkOverriddenApps) : [];
  return {
    site: joined.site,
    problems: [...parts.flatMap((part) => part.problems), ...joined.problems, ...apps],
  };
}

/** The default source first, since the others' faults say nothing while that one is wrong. */
async function readParts(
  workspace: Workspace,
  read: (name: string) => Promise<Omit<Part, 'name'>>,
): Promise<Part[]> {
  const main = { name: DEFAULT_SOURCE, ...(await read(DEFAULT_SOURCE)) };
  const others = workspace.furtherSources.map((name) =>
    read(name).then(
      (part) => ({ name, ...part }),
      (error: unknown) => leftOut(name, error),
    ),
  );
  return [main, ...(await Promise.all(others))];
}

/** For a command: the models of every source that can be reached. It changes nothing. */
export async function loadSite(workspace: Workspace): Promise<OpenedSite> {
  return join(await readParts(workspace, (name) => workspace.loadPart(name)));
}

/** For a server: the site, and the means to follow the schemas from there. Nothing is created unless it is sound. */
export async function openSite(
  workspace: Workspace,
): Promise<OpenedSite & { live: () => Promise<LiveSite> }> {
  const parts = await readParts(workspace, async (name) => {
    const source = follow(workspace, name);
    return { version: await source.version(), ...(await source.load()) };
  });
  const live = async (): Promise<LiveSite> => {
    const sources = await workspace.openSources();
    const opened = parts.map(async (part): Promise<Part> => {
      try {
        if (part.site) await sources.open(part.name);
        return part;
      } catch (error) {
        const without = leftOut(part.name, error);
        for (const problem of without.problems) workspace.tell(describeProblem(problem));
        return without;
      }
    });
    const usable = await Promise.all(opened);
    const followed = usable.map(({ name, site, version }) => {
      const source = follow(workspace, name);
      const whenOpen = { ...source, version: () => sources.open(name).then(() => source.version()) };
      return new LivePart(name, site, version, whenOpen, workspace.log);
    });
    return new LiveSite(join(usable).site, followed, workspace.log);
  };
  return { ...join(parts), live };
}
