import * as api from '@teal/admin/migrations';
import {
  abortRollout,
  connectEngine,
  finishRollout,
  readApplied,
  runAtOnce,
  startRollout,
} from '@teal/rollouts';
import {
  arrange,
  diff,
  findDrift,
  type Migration,
  type Plan,
  planPending,
  planRevert,
  printMigration,
  type Questioner,
  replay,
  splitByApplied,
  stateOfEntities,
  toMigration,
} from '@teal/schema';
import { TestDatabase } from '@teal/testing';
import { DataSource, EntitySchema, type EntitySchemaOptions } from 'typeorm';
import { afterAll, beforeAll, beforeEach } from 'vitest';

export type Entities = EntitySchemaOptions<Record<string, unknown>>[];

/** What a person would tell `make`, by table or `table.column`. */
export type Answers = Partial<Record<'rename' | 'fill' | 'up' | 'down' | 'replace', Record<string, string>>>;

const questioner = (answers: Answers): Questioner => ({
  renamed: async (_kind, gone) => answers.rename?.[gone],
  fill: async (column) => answers.fill?.[column],
  conversion: (column) => ({ up: answers.up?.[column], down: answers.down?.[column] }),
  replacement: (type, value) => answers.replace?.[`${type}.${value}`],
});

/** Runs the text of a migration file. */
function evaluate(text: string): unknown {
  const body = text
    .replace(/^import (\{[^]*?\}) from .*/, 'const $1 = api;')
    .replace('export default', 'return');
  return new Function('api', body)(api);
}

const HELPERS = `SELECT name FROM (
    SELECT relname, relnamespace FROM pg_class UNION ALL SELECT proname, pronamespace FROM pg_proc
    UNION ALL SELECT typname, typnamespace FROM pg_type UNION ALL SELECT conname, connamespace FROM pg_constraint
    UNION ALL SELECT tgname, relnamespace FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid
    UNION ALL SELECT attname, relnamespace FROM pg_attribute JOIN pg_class c ON c.oid = attrelid WHERE relkind IN ('r', 'p')
    UNION ALL SELECT pg_get_expr(adbin, adrelid)::name, relnamespace FROM pg_attrdef JOIN pg_class c ON c.oid = adrelid
  ) found(name, schema) WHERE name ~ 'teal[_.]' AND schema::regnamespace::text !~ '^teal'`;

/** A database and a line of migrations, driven by the same functions as the commands. */
export class History {
  db!: TestDatabase;
  engine!: Awaited<ReturnType<typeof connectEngine>>;
  migrations: Migration[] = [];
  notes: string[] = [];
  /** Runs after every step of a rollout, while the next one waits. */
  betweenSteps: (() => Promise<unknown>) | undefined;

  private readonly pause = toMigration('test/0001_pause', {
    operations: [api.runCode(() => this.betweenSteps?.(), { phase: 'expand' })],
  });

  async connect(url = this.db.url): Promise<void> {
    await this.engine?.close();
    this.engine = await connectEngine(
      { connectionString: url },
      {
        migrations: async () => [...this.migrations, ...(this.betweenSteps ? [this.pause] : [])],
        settings: { batchRows: 16 },
        report: (event) => event.kind === 'note' && this.notes.push(event.text),
      },
    );
  }

  async reset(): Promise<void> {
    await this.db.client.query(`DROP SCHEMA IF EXISTS public, other CASCADE; CREATE SCHEMA public;
      TRUNCATE teal.applied_migration, teal.rollout CASCADE`);
    Object.assign(this, { migrations: [], notes: [], betweenSteps: undefined });
  }

  async withSource<T>(entities: Entities, work: (source: DataSource) => Promise<T>): Promise<T> {
    const source = new DataSource({
      type: 'postgres',
      url: this.db.url,
      installExtensions: false,
      entities: entities.map((each) => new EntitySchema(each)),
    });
    await source.initialize();
    return work(source).finally(() => source.destroy());
  }

  /** What TypeORM's own comparison would run. */
  typeOrmWould(entities: Entities): Promise<string[]> {
    return this.withSource(entities, async (source) =>
      (await source.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query),
    );
  }

  /** Writes the migrations that lead to the entities, reads them back, and gives them. */
  async make(entities: Entities, answers: Answers = {}): Promise<Migration[]> {
    const wanted = await this.withSource(entities, async (source) => stateOfEntities(source));
    const operations = await diff(replay(this.migrations), wanted, questioner(answers));
    const made = arrange(this.migrations, operations, wanted, () => 'main').map((each) =>
      toMigration(each.id, evaluate(printMigration(each))),
    );
    this.migrations.push(...made);
    return made;
  }

  write(...operations: api.Operation[]): Migration {
    const id = `main/${String(this.migrations.length + 1).padStart(4, '0')}_change`;
    this.migrations.push(
      toMigration(id, { dependencies: this.migrations.slice(-1).map((each) => each.id), operations }),
    );
    return this.migrations.at(-1)!;
  }

  /** Creates tables by hand, and tells the migrations what they are. */
  async given(sql: string, ...stateOperations: api.SchemaOperation[]): Promise<void> {
    await this.db.client.query(sql);
    this.write(api.separateDatabaseAndState({ stateOperations }));
    await this.apply();
  }

  async plan(): Promise<Plan> {
    return planPending(this.engine.state, this.migrations, await readApplied(this.engine.state));
  }

  async apply(): Promise<void> {
    const next = () =>
      runAtOnce(this.engine, (db, applied) => planPending(db, this.migrations, applied, { atOnce: true }));
    while ((await next()).migrations.length > 0);
  }

  async revert(): Promise<void> {
    await runAtOnce(this.engine, (db, applied) =>
      planRevert(db, this.migrations, applied, splitByApplied(this.migrations, applied).done.at(-1)!),
    );
  }

  async start(): Promise<Plan> {
    const paused = (steps: Plan['start']): Plan['start'] =>
      steps.flatMap((step) => {
        if (!this.betweenSteps || step.kind === 'check') return [step];
        const { id, phase, undoes } = step;
        return [
          step,
          {
            kind: 'code',
            id: `${id}-pause`,
            phase,
            undoes,
            description: 'Pause',
            locks: [],
            migration: this.pause.id,
            position: 0,
            reverse: false,
          },
        ];
      });
    const rollout = await startRollout(this.engine, {
      plan: async () => {
        const plan = await this.plan();
        return { ...plan, start: paused(plan.start), finish: paused(plan.finish), abort: paused(plan.abort) };
      },
    });
    return rollout!.plan;
  }

  async finish(): Promise<void> {
    await finishRollout(this.engine, { force: true });
  }

  async abort(): Promise<void> {
    await abortRollout(this.engine, { force: true });
  }

  async drift(): Promise<string[]> {
    const { done } = splitByApplied(this.migrations, await readApplied(this.engine.state));
    return (await findDrift(this.engine.state, replay(done))).map(({ message }) => message);
  }

  async helpers(): Promise<string[]> {
    return (await this.db.rows<{ name: string }>(HELPERS)).map(({ name }) => name);
  }
}

/** One database for a file's tests, emptied before each. */
export function useHistory(): History {
  const history = new History();
  beforeAll(async () => {
    history.db = await TestDatabase.create();
    await history.connect();
  });
  beforeEach(() => history.reset());
  afterAll(async () => {
    await history.engine.close();
    await history.db.drop();
  });
  return history;
}
