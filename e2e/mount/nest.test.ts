import { randomBytes } from 'node:crypto';
import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { runHost, startHost } from '../support/host.js';
import { runAction } from '../support/jobs.js';

const SQL = `CREATE TABLE note (id serial PRIMARY KEY, title text NOT NULL, body text, file text);
  INSERT INTO note (title) VALUES ('First'), ('Second')`;

/** An app with what real ones have: a prefix, a global guard, helmet, CORS and a pool of one. */
const app = (adapter, options = '') => `
  import 'reflect-metadata';
  import { Controller, Get, Global, Inject, Injectable, Logger, Module, Post, Body, UseGuards } from '@nestjs/common';
  import { NestFactory } from '@nestjs/core';
  import { ExpressAdapter } from '@nestjs/platform-express';
  import { FastifyAdapter } from '@nestjs/platform-fastify';
  import helmet from 'helmet';
  import { BaseEntity, Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
  import { action, defineAdmin } from 'teal-admin';
  import { CurrentAdmin, TealGuard, TealModule, TealProtected } from 'teal-admin/nest';

  @Entity() class Note extends BaseEntity {
    @PrimaryGeneratedColumn() id; @Column('text') title; @Column('text', { nullable: true }) body; @Column('text', { nullable: true }) file;
  }
  const source = await new DataSource({ type: 'postgres', url: process.env.SHOP_URL, entities: [Note], poolSize: 1, migrationsRun: true, logging: ['warn'] }).initialize();
  const footprint = () => JSON.stringify([source.options, DataSource.prototype.initialize.toString(), Note.getRepository().manager === source.manager,
    ['SIGINT', 'SIGTERM', 'SIGHUP', 'exit', 'uncaughtException', 'unhandledRejection'].map((name) => process.listenerCount(name)),
    Object.getOwnPropertySymbols(globalThis).map(String).filter((name) => /opentelemetry|teal/i.test(name))]);
  const before = footprint();

  @Injectable() class Mailer {
    sent = [];
    constructor(@Inject(DataSource) private dataSource) {
      dataSource.subscribers.push({ listenTo: () => Note, beforeInsert: ({ entity }) => { entity.body ??= 'From a subscriber'; } });
    }
    async send(title) { this.sent.push(title + ' of ' + (await Note.count())); }
    async slowly() { console.log('Began'); await new Promise((resolve) => process.once('SIGTERM', () => setTimeout(resolve, 200))); }
    async onApplicationShutdown() { console.log('Still open: ' + (await Note.count())); }
  }
  @Global() @Module({ providers: [Mailer, { provide: DataSource, useValue: source }, { provide: 'LIMIT', useValue: 12 }], exports: [Mailer, DataSource] }) class Shop {}

  @Controller() class Own {
    constructor(@Inject(Mailer) private mailer) {}
    @Get('state') state() { new Logger('Shop').log('Logged'); return { sent: this.mailer.sent, unchanged }; }
    @Post('echo') echo(@Body() body) { return body; }
    @Get('staff') @UseGuards(TealGuard) staff(@CurrentAdmin() user) { return { name: user.username }; }
  }
  @Controller('reports') @TealProtected({ model: 'public.note' }) class Reports {
    @Get() read() { return []; }
    @Post() @TealProtected({ model: 'public.note', right: 'delete' }) purge() { return []; }
    @Get('sent') @TealProtected({ model: 'public.note', right: 'send' }) sent() { return []; }
  }

  @Module({ controllers: [Own, Reports], imports: [Shop, TealModule.forRootAsync({
    inject: [DataSource, Mailer],
    useFactory: (dataSource, mailer) => ({ path: 'back/office/', config: { dataSource, models: [defineAdmin(Note, {
      permissions: { send: 'Send' },
      formfieldOverrides: { fields: { file: { widget: 'file' },
        title: { validate: async ({ value, provider }) => { if (value === 'Slow') await mailer.slowly(); return value.length > provider('LIMIT') && 'Too long.'; } } } },
      actions: [action('send', { async run({ rows, provider }) { for (const row of rows) await provider(Mailer).send(row.title); } })],
    })] }, ${options} }),
  })] }) class App {}

  if (process.env.SCRIPT) {
    await (await NestFactory.createApplicationContext(App)).close();
    await source.destroy();
    process.exit();
  }
  const app = await NestFactory.create(App, new ${adapter}Adapter());
  app.use(helmet());
  app.enableCors({ origin: true, credentials: true });
  app.setGlobalPrefix('v2');
  app.useGlobalGuards({ canActivate: (context) => !context.switchToHttp().getRequest().url.includes('office') });
  await app.listen(0, '127.0.0.1');
  const unchanged = footprint() === before;
  app.enableShutdownHooks();
  console.log('Listening at ' + (await app.getUrl()) + '/back/office/');`;

describe.each(['Express', 'Fastify'])('TealModule on %s', (adapter) => {
  let db, portal, admin, notes;
  const own = (path, init = {}) => fetch(new URL(`/v2/${path}`, portal.url), { redirect: 'manual', ...init });
  const statusFor = async ({ headers }, path, method = 'GET') =>
    (await own(path, { method, headers })).status;

  beforeAll(async () => {
    db = await TestDatabase.create(SQL);
    const env = {
      SHOP_URL: db.url,
      DATABASE_URL: `${db.url}_another`,
      OTEL_TRACES_EXPORTER: 'console',
      NO_COLOR: '1',
    };
    portal = await startHost(app(adapter), { env });
    admin = await portal.admin();
    notes = admin.model('public.note');
  });
  afterAll(async () => {
    await portal?.stop();
    await db?.drop();
  });

  test('serves its pages under the path, with its own headers', async () => {
    const page = await fetch(portal.url.slice(0, -1), { headers: { origin: 'http://elsewhere.example' } });
    expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'.*'nonce-/);
    expect(page.headers.get('access-control-allow-origin')).toBeNull();
    const script = /src="(\/back\/office\/_next\/[^"]+)"/.exec(await page.text())[1];
    expect((await fetch(new URL(script, portal.url))).status).toBe(200);
    expect(await (await fetch(new URL('/back/officer', portal.url))).text()).toContain(
      'Cannot GET /back/officer',
    );
  });

  test("leaves the app's process, logger, data source and body parser as they were", async () => {
    expect((await (await own('state')).json()).unchanged).toBe(true);
    await portal.main.printed(/\[Shop\] Logged/);
    expect(portal.main.stdout).not.toMatch(/SessionController|traceId/);
    const echo = await own('echo', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"a":1}',
    });
    expect(await echo.json()).toEqual({ a: 1 });
  });

  test("hooks and jobs reach the app's providers, and its subscribers hear of writes", async () => {
    expect((await notes.add({ title: 'Longer than the limit' })).body.errors).toEqual({
      title: ['Too long.'],
    });
    expect((await notes.add({ title: 'Third' })).body.values.body).toBe('From a subscriber');
    const job = await runAction(admin, 'public.note', 'send', { selection: { ids: ['1', '2'] } });
    expect(job).toMatchObject({ state: 'done', failed: 0 });
    expect((await (await own('state')).json()).sent.sort()).toEqual(['First of 3', 'Second of 3']);
  });

  test("takes bodies past the app's limit, and streams files both ways", async () => {
    expect((await notes.change(1, { body: 'x'.repeat(2_000_000) })).status).toBe(200);
    expect(await db.value('SELECT length(body) FROM note WHERE id = 1')).toBe(2_000_000);
    const content = randomBytes(3_000_000);
    const { body } = await notes.upload({ id: '1', field: 'file', name: 'a.bin' }, content);
    await notes.change(1, { file: body.value });
    const download = await notes.download({ id: '1', field: 'file' });
    expect(Buffer.from(await download.arrayBuffer()).equals(content)).toBe(true);
  });

  test("guards the app's routes with Teal's sign-in and rights", async () => {
    expect(await statusFor(portal.anonymous, 'staff')).toBe(401);
    const asPage = await own('reports?year=2030', { headers: { accept: 'text/html' } });
    expect([asPage.status, asPage.headers.get('location')]).toEqual([
      302,
      '/back/office/sign-in?next=%2Fv2%2Freports%3Fyear%3D2030',
    ]);

    const [nobody, reader, remover] = [
      await portal.person('nobody'),
      await portal.person('reader', { 'public.note': ['view'] }),
      await portal.person('remover', { 'public.note': ['delete'] }),
    ];
    const { token } = await admin.ok('POST', '/tokens', {
      name: 'Reports',
      scope: { 'public.note': ['view'] },
    });
    const script = new Client(portal.url, { authorization: `Bearer ${token}` });
    const statuses = async (client) => [
      await statusFor(client, 'staff'),
      await statusFor(client, 'reports'),
      await statusFor(client, 'reports', 'POST'),
      await statusFor(client, 'reports/sent'),
    ];
    expect(await statuses(admin)).toEqual([200, 200, 201, 200]);
    expect(await statuses(nobody)).toEqual([200, 403, 403, 403]);
    expect(await statuses(reader)).toEqual([200, 200, 403, 403]);
    expect(await statuses(remover)).toEqual([200, 403, 403, 403]);
    expect(await statuses(script)).toEqual([403, 200, 403, 403]);
    expect(await (await own('staff', { headers: reader.headers })).json()).toEqual({ name: 'reader' });

    expect(
      await statusFor({ headers: { ...admin.headers, 'sec-fetch-site': 'cross-site' } }, 'reports', 'POST'),
    ).toBe(403);
    await db.rows(`UPDATE teal.account SET staff = false WHERE username = 'nobody'`);
    await db.rows(`UPDATE teal.account SET active = false WHERE username = 'reader'`);
    expect([await statusFor(nobody, 'staff'), await statusFor(reader, 'staff')]).toEqual([403, 401]);
  });

  test("finishes a save under way when the app stops, and leaves the app's data source open", async () => {
    const saving = notes.save(2, { values: { title: 'Slow' } }, { connection: 'close' });
    await portal.main.printed(/Began/);
    const { stdout, stderr } = await portal.main.stop();
    expect((await saving).status).toBe(200);
    expect([stderr, stdout]).toEqual(['', expect.stringContaining('Still open: 3')]);
  });
});

test('a bad configuration stops the app with all its problems, and a script that loads the app starts no Teal', async () => {
  const db = await TestDatabase.create(SQL);
  const source = app('Express', `path: '/a"b', auth: { signInUrl: 'login' }, confg: 1`).replace(
    'permissions:',
    `listDisplay: ['titel'], permissions:`,
  );
  const served = await runHost(source, { env: { SHOP_URL: db.url } }).finished;
  const script = await runHost(source, { env: { SHOP_URL: db.url, SCRIPT: '1' } }).finished;
  expect(served.code).toBe(1);
  for (const problem of [
    'path: Give a path',
    'confg: There is no such option; did you mean "config"?',
    'auth.user: Give a function',
    'auth.signInUrl: Give a path',
    'models[0].listDisplay[0]: ',
  ])
    expect(served.stderr).toContain(problem);
  expect(script).toMatchObject({ code: 0, stderr: '' });
  expect(await db.value(`SELECT to_regnamespace('teal')`)).toBeNull();
  await db.drop();
});
