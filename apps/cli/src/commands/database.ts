import { projectDatabaseName } from '../workspace/addresses.js';
import { untilStopped } from '../workspace/portal.js';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

export function database(options: Pick<SourceOptions, 'config'>): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const { connectionString } = await workspace.embeddedDatabase(projectDatabaseName());
    const stopped = untilStopped();
    if (workspace.namedConnection())
      console.error(
        "DATABASE_URL or the data source names a database, so Teal's other commands use that one.",
      );
    console.error("This folder's embedded database runs until you press Ctrl+C.");
    console.log(connectionString);
    await stopped;
  });
}
