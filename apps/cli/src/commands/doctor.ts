import { Access, COMMAND_LINE_ID } from '@teal/access';
import { DEFAULT_SOURCE } from '@teal/model';
import { type Database, TealError } from '@teal/platform';
import { type Advice, examineList, indexStatements } from '@teal/rows';
import { describeProblem, suggestion, throwIfErrors } from '@teal/site';
import { loadSite, SOURCE_DOWN } from '../workspace/open-site.js';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

export interface DoctorOptions extends SourceOptions {
  readonly json?: boolean;
  readonly all?: boolean;
  readonly source?: string;
}

interface Finding {
  readonly source: string;
  readonly model: string;
  readonly use: Advice['use'];
  readonly label: string;
  readonly sql: string;
}

/** Options that are functions are asked as a superuser would ask them. */
const EXAMINER = { id: COMMAND_LINE_ID, username: 'doctor', name: '', superuser: true, grants: [] };

async function partitionsOf(data: Database, { table }: Advice): Promise<string[]> {
  const rows = await data.query<{ name: string }>(
    `SELECT format('%I.%I', n.nspname, c.relname) AS name FROM pg_partition_tree($1::oid::regclass) tree
     JOIN pg_class c ON c.oid = tree.relid JOIN pg_namespace n ON n.oid = c.relnamespace WHERE isleaf ORDER BY 1`,
    [table.oid],
  );
  return rows.map(({ name }) => name);
}

function examine(options: DoctorOptions): Promise<Finding[]> {
  return Workspace.use(options, async (workspace) => {
    const { site, problems } = await loadSite(workspace);
    throwIfErrors(problems);
    for (const problem of problems) if (problem.code === SOURCE_DOWN) console.error(describeProblem(problem));
    const names = [DEFAULT_SOURCE, ...workspace.furtherSources];
    if (options.source !== undefined && !names.includes(options.source))
      throw new TealError(
        'usage',
        `There is no source "${options.source}"; ${suggestion(options.source, names)}`,
      );
    const lists = new Access(site, EXAMINER).everywhere.flatMap((access) =>
      access.site.admins.map((admin) => ({ access, admin })),
    );
    const findings = new Map<string, Finding>();
    for (const { access, admin } of lists) {
      const { source } = admin.model.ref;
      if (source !== (options.source ?? source)) continue;
      const data = await workspace.openData(source);
      for (const advice of await examineList(access, admin, options.all ?? false)) {
        const sql = indexStatements(
          advice,
          advice.table.kind === 'partitioned' ? await partitionsOf(data, advice) : undefined,
        );
        const key = advice.definition === '' ? `${admin.key} ${advice.label}` : `${source} ${sql}`;
        if (!findings.has(key))
          findings.set(key, { source, model: admin.key, use: advice.use, label: advice.label, sql });
      }
    }
    return [...findings.values()];
  });
}

/** The text is a script that psql can run. */
export async function doctor(options: DoctorOptions): Promise<void> {
  const findings = await examine(options);
  if (options.json) return console.log(JSON.stringify({ findings }, null, 2));
  const comment = (text: string): string => `-- ${text.replace(/[\r\n]/g, ' ')}`;
  for (const { source, model, use, label, sql } of findings) {
    // A script runs on one database, where another source's table may have a namesake.
    const statements =
      source === (options.source ?? DEFAULT_SOURCE)
        ? sql
        : comment(`It is in another database; "teal doctor --source ${source}" gives that one's script.`);
    console.log(`${comment(`${model}: no index serves the ${use} on "${label}".`)}\n${statements}\n`);
  }
  const tables = options.all ? 'any table' : 'tables over 16 MB (--all looks at the others too)';
  console.log(
    comment(
      findings.length === 0
        ? `No sort, filter or search lacks an index on ${tables}.`
        : 'Each index slows writes a little: add those that people will use.',
    ),
  );
}
