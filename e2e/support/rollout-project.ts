import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TestDatabase } from '@teal/testing';
import { Command, type Finished } from './command.js';
import { writeProject } from './project.js';

const API = new URL('../../dist/migrations.js', import.meta.url).href;

/** A project whose migrations are JavaScript, so that its many commands start without the compiler. */
export class RolloutProject {
  readonly folder: string = writeProject({ 'migrations/main/.keep': '' }, { typeorm: 'typeorm', pg: 'pg' });
  private last: string | undefined;

  private constructor(readonly db: TestDatabase) {}

  /** Applies a first migration, and then runs the SQL. */
  static async create(operations: string, sql: string): Promise<RolloutProject> {
    const project = new RolloutProject(await TestDatabase.create(`SET application_name = 'teal test'`));
    project.write('0001_initial', operations);
    await project.ok('migration', 'apply');
    await project.db.rows(sql);
    return project;
  }

  /** In `operations`, `m` is the migrations' API. */
  write(name: string, operations: string): void {
    writeFileSync(
      join(this.folder, `migrations/main/${name}.mjs`),
      `import * as m from '${API}';
       export default m.defineMigration({ dependencies: ${JSON.stringify(this.last ? [this.last] : [])}, operations: [${operations}] });`,
    );
    this.last = `main/${name}`;
  }

  /** What a rollout needs when the run goes through a pooler. */
  get direct(): NodeJS.ProcessEnv {
    return this.db.url === this.db.directUrl ? {} : { TEAL_DIRECT_DATABASE_URL: this.db.directUrl };
  }

  command(...args: string[]): Command {
    return new Command(args, {
      cwd: this.folder,
      env: { DATABASE_URL: this.db.url, ...this.direct, TEAL_QUIET_PERIOD_MS: '0' },
    });
  }

  run(...args: string[]): Promise<Finished> {
    return this.command(...args).finished;
  }

  /** What a command that must succeed has printed. */
  async ok(...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await this.run(...args);
    if (code !== 0) throw new Error(`teal ${args.join(' ')} exited with ${code}:\n${stdout}${stderr}`);
    return stdout;
  }

  columns(table: string): Promise<unknown> {
    return this.db.value(
      `SELECT string_agg(attname, ' ' ORDER BY attname) FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped`,
      [table],
    );
  }
}

export const BOOK_TABLE = `m.createTable('book', {
  columns: [{ name: 'id', type: 'integer' }, { name: 'title', type: 'text' }, { name: 'pages', type: 'integer' }, { name: 'font', type: 'text', nullable: true }],
  primaryKey: { name: 'book_pkey', columns: ['id'] },
})`;

export const someBooks = (count: number): string =>
  `INSERT INTO book SELECT n, 'Book ' || n, 10 * n, 'Garamond' FROM generate_series(1, ${count}) n`;
