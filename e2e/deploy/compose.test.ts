import { readFileSync } from 'node:fs';
import { SERVICES } from '@teal/contracts';
import { scratchFolder } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { Command, REPOSITORY } from '../support/command.js';
import { BackingServers } from './backing-servers.js';
import { composeContainers, readCompose } from './compose-file.js';
import { readImage } from './image.js';
import { Stack } from './stack.js';
import { NOTE_TABLE, tourServices } from './tour.js';

const ENV = { TEAL_SECRET: 'a'.repeat(64), POSTGRES_PASSWORD: 'secret' };
const collector = parse(readFileSync(`${REPOSITORY}infra/otel-collector.yaml`, 'utf8'));
const portOf = (endpoint) => endpoint.split(':').at(-1);

describe('the file', () => {
  const services = readCompose(ENV);

  test('runs each service once, confined, where other containers can reach it', () => {
    expect(
      composeContainers(services)
        .map(({ host }) => host)
        .sort(),
    ).toEqual([...SERVICES].sort());
    for (const name of SERVICES)
      expect(services[name]).toMatchObject({
        command: `serve --host 0.0.0.0 --only ${name}`,
        read_only: true,
        cap_drop: ['ALL'],
        tmpfs: [expect.stringMatching(/^\/tmp:/)],
        stop_grace_period: '30s',
      });
    expect(readImage().user).toMatch(/^[1-9]\d*:[1-9]\d*$/);
  });

  test('checks the health of every container, and publishes three ports to this computer alone', () => {
    for (const [name, service] of Object.entries(services))
      expect(service.healthcheck.test[0], name).toBe('CMD');
    expect(Object.values(services).flatMap(({ ports = [] }) => ports)).toEqual([
      `127.0.0.1:4400:${readImage().port}`,
      `127.0.0.1:8889:${portOf(collector.exporters.prometheus.endpoint)}`,
      '127.0.0.1:16686:16686',
    ]);
  });

  test('insists on its two secrets, and takes another database', () => {
    for (const name of Object.keys(ENV)) expect(() => readCompose({ ...ENV, [name]: '' })).toThrow(name);
    const DATABASE_URL = 'postgres://shop@db.example/shop';
    for (const { environment } of composeContainers(readCompose({ ...ENV, DATABASE_URL })))
      expect(environment).toMatchObject({ DATABASE_URL });
  });

  test('keeps the database in the volume that installations have', () => {
    expect(services.postgres.volumes).toEqual(['postgres:/var/lib/postgresql']);
  });

  test("the collector's pipelines name parts that it has, and it is checked where it answers", () => {
    expect(Object.keys(collector.service.pipelines)).toEqual(['traces', 'metrics']);
    for (const pipeline of Object.values(collector.service.pipelines))
      for (const [kind, names] of Object.entries(pipeline))
        expect(Object.keys(collector[kind])).toEqual(expect.arrayContaining(names));
    expect(services).toHaveProperty(new URL(collector.exporters['otlp_http/jaeger'].endpoint).hostname);
    expect(services.collector.healthcheck.test).toContain(
      `http://${collector.extensions.health_check.endpoint}/`,
    );
  });

  test('the project file gives every service the project as its working folder', () => {
    const mounts = readCompose({ TEAL_PROJECT: '../shop' }, 'infra/docker-compose.project.yml');
    expect(Object.keys(mounts).sort()).toEqual([...SERVICES].sort());
    for (const { volumes } of Object.values(mounts))
      expect(volumes).toMatchObject([{ source: '../shop', target: readImage().workdir, read_only: true }]);
  });
});

describe('its services, started at once on an empty database', () => {
  let servers, services, stack;

  const check = async (name, ...more) => {
    const [, program, ...args] = services[name].healthcheck.test;
    const local = args.map((word) =>
      word.replace(/127\.0\.0\.1:(\d+)/, (_, port) => `127.0.0.1:${stack.portOf(name, Number(port))}`),
    );
    return (await new Command([...more, ...local], { command: [program] }).finished).code;
  };

  beforeAll(async () => {
    servers = await BackingServers.start();
    services = readCompose({ ...ENV, POSTGRES_PASSWORD: servers.databaseUrl.password });
    stack = new Stack(composeContainers(services), {
      'postgres:5432': servers.ports.postgres,
      'redis:6379': servers.ports.redis,
      [`collector:${portOf(collector.receivers.otlp.protocols.http.endpoint)}`]: servers.ports.collector,
    });
    await stack.start(scratchFolder());
  });
  afterAll(async () => {
    await stack?.stop();
    await servers?.stop();
  });

  test('pass their health checks, serve every feature, send spans and stop cleanly', async () => {
    expect(await check('postgres', '-p', String(servers.ports.postgres))).toBe(0);
    expect(await check('redis', '-p', String(servers.ports.redis))).toBe(0);
    for (const name of SERVICES) expect(await check(name), name).toBe(0);

    await servers.rows(NOTE_TABLE);
    await tourServices(await stack.portal('gateway'), servers);

    for (const ended of await stack.stop()) expect(ended).toMatchObject({ code: 0, stderr: '' });
    expect(await check('gateway')).toBe(1);
    expect([...servers.receiver.traced].sort()).toEqual(SERVICES.map((name) => `teal-${name}`).sort());
    expect([...servers.receiver.signals].sort()).toEqual(['metrics', 'traces']);
    for (const signal of servers.receiver.signals) expect(collector.service.pipelines).toHaveProperty(signal);
    expect(stack.written()).toEqual([]);
  });
});
