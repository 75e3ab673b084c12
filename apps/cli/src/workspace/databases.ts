import { foreignKeyId } from '@teal/audit-log';
import { DEFAULT_SOURCE } from '@teal/model';
import {
  claimLedger,
  connectDatabase,
  type Database,
  describeConnection,
  type Log,
  migrateState,
  openReplica,
  Queues,
  type Settings,
  type Source,
  Sources,
} from '@teal/platform';
import { openDataSource, type Project } from '@teal/site';
import { type Addresses, shortHash } from './addresses.js';
import { DistinctDatabases, type FurtherSource } from './further-source.js';
import type { Resources } from './resources.js';

export interface State {
  readonly state: Database;
  readonly queues: Queues;
  /** The id that ties the further sources to this one. */
  readonly portal: string;
  /** A sentence, when this command made Teal's schemas. */
  readonly created: string | undefined;
}

interface Surroundings {
  readonly settings: Settings;
  readonly log: Log;
  readonly resources: Resources;
  readonly readOnly: boolean;
  readonly tell: (text: string) => void;
}

const OTHER_KEY =
  "The audit log was last sealed with another key than this process has, so neither can verify the other's entries. Give every process the same TEAL_SECRET, and a replaced key in TEAL_FORMER_SECRETS.";
const STATE_POOL_SIZE = 4;

/** A command's pools, each opened on first use. */
export class Databases {
  private readonly distinct = new DistinctDatabases();

  constructor(
    private readonly addresses: Addresses,
    private readonly project: Project,
    private readonly command: Surroundings,
  ) {}

  data(source: string): Promise<Database> {
    const { addresses } = this;
    const { resources, settings } = this.command;
    return resources.once(`data ${source}`, async () => {
      const further = addresses.further.get(source);
      if (further) await this.data(DEFAULT_SOURCE);
      const { connection, dataSource } = further ?? {
        connection: await addresses.data(),
        dataSource: addresses.dataSource,
      };
      const data = await (dataSource
        ? openDataSource(dataSource, this.project, connection, settings)
        : connectDatabase(connection, settings));
      return this.ownIf(data, async () =>
        addresses.further.size > 0 ? this.distinct.add(source, data) : undefined,
      );
    });
  }

  /** The default source is open. Each other is opened when it is asked for, which sets up Teal's schema in it. */
  sources(): Promise<Sources> {
    const { resources, settings, log } = this.command;
    return resources.once('sources', async () => {
      const [data, { state }] = [await this.data(DEFAULT_SOURCE), await this.state()];
      const standby = this.addresses.replica();
      const replica = standby && resources.own(openReplica(standby, data, settings));
      const openers = [...this.addresses.further].map(
        ([name, each]) => [name, () => this.openFurther(each)] as const,
      );
      return new Sources({ name: DEFAULT_SOURCE, data, ledger: state, replica }, new Map(openers), log);
    });
  }

  /** The default source's own tables, created or brought up to date. */
  state(): Promise<State> {
    return this.command.resources.once('state', () => this.setUpState());
  }

  private async openFurther(further: FurtherSource): Promise<Source> {
    const { settings, readOnly, tell } = this.command;
    const { name, connection } = further;
    const [data, { state, portal }] = [await this.data(name), await this.state()];
    if (readOnly) return { name, data, ledger: state };
    const ledger = await connectDatabase(connection, { ...settings, poolSize: STATE_POOL_SIZE });
    await this.ownIf(ledger, async () => {
      const created = await further.setUp(ledger, portal, this.reportWait);
      if (created) tell(created);
    });
    return { name, data, ledger };
  }

  private readonly reportWait = (cause: string): void =>
    this.command.tell(`Waiting to upgrade Teal's schema: ${cause}.`);

  private async ownIf(database: Database, accept: () => Promise<void>): Promise<Database> {
    await accept().catch(async (error: unknown) => {
      await database.close();
      throw error;
    });
    return this.command.resources.own(database);
  }

  private async setUpState(): Promise<State> {
    const { addresses } = this;
    const { settings, log, resources, readOnly, tell } = this.command;
    const [data, given] = [await addresses.data(), addresses.direct()];
    const apart = readOnly && addresses.named() !== undefined;
    const connection = apart
      ? await addresses.embedded(`state_${shortHash(describeConnection(data))}`)
      : data;
    const state = resources.own(
      await connectDatabase(connection, { ...settings, poolSize: STATE_POOL_SIZE }),
    );
    const { created } = await migrateState(state, { onWait: this.reportWait });
    const portal = await claimLedger(state, { name: DEFAULT_SOURCE }, DEFAULT_SOURCE);
    if (await foreignKeyId(state)) tell(OTHER_KEY);
    const direct = (apart ? undefined : given) ?? state.reach.connection;
    const queues = resources.own(new Queues({ redisUrl: settings.redisUrl, state, direct }, log));
    if (created) await queues.migrate();
    const schemas = settings.redisUrl ? 'schema "teal"' : 'schemas "teal" and "teal_jobs"';
    const sentence = `Created Teal's own ${schemas} in ${describeConnection(data)}, for accounts, history and jobs. Nothing else there was changed.`;
    return { state, queues, portal, created: created && !apart ? sentence : undefined };
  }
}
