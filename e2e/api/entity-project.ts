/** The tables of the project below, as its own migrations would have left them, and one that it knows nothing of. */
export const ENTITY_SQL = `
  CREATE TABLE writer (id serial PRIMARY KEY, full_name varchar NOT NULL, pin_hint varchar, password varchar NOT NULL DEFAULT '', "addressCity" varchar);
  INSERT INTO writer (full_name, pin_hint, password) VALUES ('Ann', 'hidden hint', 'hashed:old'), ('Bob', NULL, '');
  CREATE TABLE article (
    id serial PRIMARY KEY, title varchar NOT NULL, slug varchar NOT NULL, status varchar NOT NULL, cents int, tags text, sealed text, serial bigint,
    seen timestamptz, data jsonb, "writerId" int, "editorId" int REFERENCES writer, legacy text DEFAULT 'kept', version int NOT NULL,
    created timestamptz NOT NULL DEFAULT now(), updated timestamptz NOT NULL DEFAULT now(), deleted timestamptz);
  INSERT INTO article (title, slug, status, cents, tags, sealed, seen, data, "writerId", "editorId", version, updated)
  VALUES ('Old', 'old', 'draft', 1250, 'a|b', 'enc:olleh', '2024-03-01 10:00:00.123456Z', '{"n": 12345678901234567890}', 1, 1, 4, '2020-01-01');
  CREATE TABLE topic (id serial PRIMARY KEY, name varchar NOT NULL);
  INSERT INTO topic (name) VALUES ('Birds'), ('Bees');
  CREATE TABLE article_topics_topic ("articleId" int REFERENCES article ON DELETE CASCADE, "topicId" int REFERENCES topic, PRIMARY KEY ("articleId", "topicId"));
  CREATE TABLE label (id serial PRIMARY KEY, name varchar NOT NULL);
  CREATE TABLE pet (id serial PRIMARY KEY, name varchar NOT NULL, lives int, kind varchar NOT NULL, habits text);
  CREATE TABLE event (line text, id serial PRIMARY KEY);
  CREATE TABLE unrelated (id uuid PRIMARY KEY); INSERT INTO unrelated VALUES (gen_random_uuid());`;

/** A project with circular entities, path aliases, globs, inferred column types and a data source that would wipe its database. */
export function entityProject(kind: 'commonjs' | 'module', url: string): Record<string, string> {
  const js = kind === 'module' ? '.js' : '';
  const options = `type: 'postgres', url: ${JSON.stringify(url)}, synchronize: true, dropSchema: true, migrationsRun: true, logging: true,
    entities: [__dirname + '/**/*.entity{.ts,.js}'], subscribers: ['src/*.subscriber.ts'], migrations: ['src/migration.ts']`;
  return {
    'package.json': JSON.stringify({ type: kind }),
    'tsconfig.base.json': JSON.stringify({
      compilerOptions: { strict: true, paths: { '@app/*': ['./src/*'] } },
    }),
    'tsconfig.json': JSON.stringify({
      extends: './tsconfig.base.json',
      compilerOptions: { module: 'nodenext', outDir: 'dist' },
    }),
    'admin.config.ts': `import { defineAdmin, defineConfig } from 'teal-admin';
      import { Article } from '@app/article.entity${js}';
      import { LabelSchema } from './src/topic.entity${js}';
      import { dataSource } from './src/data-source${js}';
      export default defineConfig({ dataSource, models: [
        defineAdmin(Article, { listDisplay: ['title', 'writer.name', 'price'], hasDeletePermission: ({ row }) => !row?.isLive() }),
        defineAdmin(LabelSchema, { app: 'tags', name: 'subject' }),
      ] });`,
    'src/data-source.ts':
      kind === 'module'
        ? `import { createRequire } from 'node:module';
           import { fileURLToPath } from 'node:url';
           import { DataSource } from 'typeorm';
           const require = createRequire(import.meta.url);
           const __dirname = require('node:path').dirname(fileURLToPath(import.meta.url));
           export const dataSource = await new DataSource({ ${options} }).initialize();`
        : `import { DataSource } from 'typeorm';
           export const dataSource = new DataSource({ ${options} });
           dataSource.initialize();`,
    'src/migration.ts': `export class Wipe1700000000000 { async up(runner) { await runner.query('DROP TABLE unrelated'); } async down() {} }`,
    'src/status.ts': `export enum Status { Draft = 'draft', Live = 'live' }`,
    'src/topic.entity.ts': `import { Column, Entity, EntitySchema, PrimaryGeneratedColumn } from 'typeorm';
      @Entity() export class Topic { @PrimaryGeneratedColumn() id!: number; @Column() name!: string; }
      export const LabelSchema = new EntitySchema({ name: 'Label', columns: {
        id: { type: Number, primary: true, generated: true },
        name: { type: String, transformer: { to: (name) => name?.toLowerCase(), from: (name) => name.toUpperCase() } },
      } });`,
    'src/missing.entity.ts': `import { Entity, PrimaryGeneratedColumn } from 'typeorm';
      @Entity() export class NotMigrated { @PrimaryGeneratedColumn('uuid') id!: string; }`,
    'src/pet.entity.ts': `import { BeforeInsert, ChildEntity, Column, Entity, PrimaryGeneratedColumn, TableInheritance } from 'typeorm';
      @Entity() @TableInheritance({ column: { type: 'varchar', name: 'kind' } })
      export class Pet { @PrimaryGeneratedColumn() id!: number; @Column({ update: false }) name!: string; @Column('simple-json', { nullable: true }) habits!: object; }
      @ChildEntity() export class Cat extends Pet { @Column() lives!: number; @BeforeInsert() born() { this.lives = 9; } }`,
    'src/writer.entity.ts': `import { Column, Entity, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
      import { Article } from './article.entity${js}';
      class Address { @Column({ nullable: true }) city!: string; }
      @Entity() export class Writer {
        @PrimaryGeneratedColumn() id!: number;
        @Column({ name: 'full_name' }) name!: string;
        @Column({ name: 'pin_hint', select: false, nullable: true }) hint!: string;
        @Column({ transformer: { to: (plain) => 'hashed:' + plain, from: (stored) => stored } }) password!: string;
        @Column(() => Address) address!: Address;
        @OneToMany(() => Article, (article) => article.writer) articles!: Article[];
      }`,
    'src/article.entity.ts': `import { AfterLoad, BeforeInsert, BeforeUpdate, Column, CreateDateColumn, DeleteDateColumn, Entity, JoinTable, ManyToMany, ManyToOne,
        PrimaryGeneratedColumn, UpdateDateColumn, VersionColumn } from 'typeorm';
      import { Status } from '@app/status${js}';
      import { Writer } from './writer.entity${js}';
      class Serial { constructor(readonly digits: string) {} }
      const reverse = (text: string) => [...text].reverse().join('');
      const maybe = (convert) => (value) => (value == null ? value : convert(value));
      @Entity() export class Article {
        @PrimaryGeneratedColumn() id!: number;
        @Column() title!: string;
        @Column() slug!: string;
        @Column() status: Status = Status.Draft;
        @Column('int', { name: 'cents', nullable: true, transformer: { to: maybe((price) => Math.round(price * 100)), from: maybe((cents) => cents / 100) } }) price!: number | null;
        @Column('text', { nullable: true, transformer: { to: maybe((tags) => tags.join('|')), from: maybe((text) => text.split('|')) } }) tags!: string[];
        @Column('text', { nullable: true, transformer: [{ to: maybe(reverse), from: maybe(reverse) }, { to: maybe((text) => 'enc:' + text), from: maybe((text) => text.slice(4)) }] }) sealed!: string;
        @Column('bigint', { nullable: true, transformer: { to: maybe((serial) => serial.digits), from: maybe((digits) => new Serial(digits)) } }) serial!: Serial;
        @Column('timestamptz', { nullable: true }) seen!: Date;
        @Column('jsonb', { nullable: true }) data!: object;
        @ManyToOne(() => Writer, (writer) => writer.articles, { eager: true, createForeignKeyConstraints: false }) writer!: Writer;
        @Column({ nullable: true }) editorId!: number;
        @ManyToOne(() => Writer, { eager: true }) editor!: Writer;
        @ManyToMany('Topic') @JoinTable() topics!: object[];
        @VersionColumn() version!: number;
        @CreateDateColumn({ type: 'timestamptz' }) created!: Date;
        @UpdateDateColumn({ type: 'timestamptz' }) updated!: Date;
        @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date;
        loadedTitle?: string;
        isLive() { return this.status === Status.Live; }
        @AfterLoad() remember() { this.loadedTitle = this.title; }
        @BeforeInsert() @BeforeUpdate() makeSlug() {
          if (this.title === 'Rude') throw new Error('Mind your language.');
          this.slug = this.title.toLowerCase();
        }
      }`,
    'src/article.subscriber.ts': `import { EventSubscriber } from 'typeorm';
      import { Article } from './article.entity${js}';
      const log = (event, line) => event.manager.query('INSERT INTO event VALUES ($1)', [line]);
      @EventSubscriber() export class ArticleSubscriber {
        listenTo() { return Article; }
        afterInsert(event) { return log(event, 'insert ' + event.entity.id + ' ' + (event.entity instanceof Article)); }
        async afterUpdate(event) {
          const { entity, databaseEntity, updatedColumns, updatedRelations } = event;
          const names = [...updatedColumns, ...updatedRelations].map((each) => each.propertyName);
          await log(event, ['update', names, databaseEntity.price, entity.price, entity.loadedTitle, entity.writer?.name ?? entity.writer?.id].join(' '));
          if (entity.title === 'Late') throw new Error('Too late.');
        }
        afterSoftRemove(event) { return log(event, 'soft remove ' + event.entity.id); }
      }`,
  };
}
