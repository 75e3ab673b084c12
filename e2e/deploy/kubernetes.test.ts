import { readdirSync } from 'node:fs';
import { SERVICES } from '@teal/contracts';
import { readSettings } from '@teal/platform';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { writeProject } from '../support/project.js';
import { BackingServers } from './backing-servers.js';
import { composeContainers, readCompose } from './compose-file.js';
import { readImage } from './image.js';
import { podContainers, renderManifests } from './manifests.js';
import { Stack } from './stack.js';
import { NOTE_TABLE, tourServices } from './tour.js';

const image = readImage();
const [base, example] = [await renderManifests('base'), await renderManifests('example')];
const NAMES = SERVICES.map((service) => `teal-${service}`).sort();

const secretsWith = (password) => ({
  teal: {
    DATABASE_URL: `postgres://postgres:${password}@postgres:5432/postgres`,
    REDIS_URL: 'redis://redis:6379',
    TEAL_SECRET: 'a'.repeat(64),
  },
});
const ofKind = (manifests, kind) => manifests.filter((manifest) => manifest.kind === kind);
const specOf = (manifests, kind, name) =>
  ofKind(manifests, kind).find(({ metadata }) => metadata.name === name).spec;

/** The Deployments whose pods a label selector picks. */
function picked(manifests, { matchLabels = {}, matchExpressions = [] }) {
  const matches = (labels) =>
    Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
    matchExpressions.every(
      ({ key, operator, values }) => values.includes(labels[key]) === (operator === 'In'),
    );
  return ofKind(manifests, 'Deployment')
    .filter(({ spec }) => matches(spec.template.metadata.labels))
    .map(({ metadata }) => metadata.name)
    .sort();
}

describe.each([
  ['base', base],
  ['example', example],
])('%s', (_, manifests) => {
  const containers = podContainers(manifests, secretsWith('secret'));

  test("each service's selectors pick its own pods and no others", () => {
    expect(picked(manifests, {})).toEqual(NAMES);
    for (const name of NAMES) {
      const { selector, template } = specOf(manifests, 'Deployment', name);
      const selectors = [
        selector,
        { matchLabels: specOf(manifests, 'Service', name).selector },
        specOf(manifests, 'PodDisruptionBudget', name).selector,
        ...template.spec.topologySpreadConstraints.map(({ labelSelector }) => labelSelector),
      ];
      for (const each of selectors) expect(picked(manifests, each)).toEqual([name]);
    }
  });

  test("pods are restricted, are reached and probed on the image's port, and are replaced without a gap", () => {
    const http = { httpGet: { port: 'http' } };
    const [runAsUser, runAsGroup] = image.user.split(':').map(Number);
    for (const name of NAMES) {
      const { template, ...deployment } = specOf(manifests, 'Deployment', name);
      expect(deployment).toMatchObject({ replicas: 2, strategy: { rollingUpdate: { maxUnavailable: 0 } } });
      expect(template.spec).toMatchObject({
        enableServiceLinks: false,
        securityContext: {
          runAsNonRoot: true,
          runAsUser,
          runAsGroup,
          seccompProfile: { type: 'RuntimeDefault' },
        },
        containers: [
          {
            ports: [{ name: 'http', containerPort: image.port }],
            startupProbe: http,
            readinessProbe: { httpGet: { port: 'http', path: '/readyz' } },
            livenessProbe: { httpGet: { port: 'http', path: '/healthz' } },
            securityContext: {
              allowPrivilegeEscalation: false,
              readOnlyRootFilesystem: true,
              capabilities: { drop: ['ALL'] },
            },
            volumeMounts: [{ mountPath: '/tmp' }],
          },
        ],
      });
      expect(template.spec.containers[0]).not.toHaveProperty('command');
      expect(specOf(manifests, 'Service', name).ports).toMatchObject([
        { port: image.port, targetPort: 'http' },
      ]);
    }
  });

  test('a pod has the time to drain and to finish its work', () => {
    for (const { host, environment } of containers) {
      const { drainMs, stopTimeoutMs } = readSettings(environment);
      const { terminationGracePeriodSeconds } = specOf(manifests, 'Deployment', host).template.spec;
      expect(drainMs).toBeGreaterThan(0);
      expect(terminationGracePeriodSeconds * 1000).toBeGreaterThan(drainMs + stopTimeoutMs);
    }
  });

  test('only the gateway may reach the other services', () => {
    const policies = ofKind(manifests, 'NetworkPolicy').map(({ spec }) => spec);
    for (const name of NAMES.filter((each) => each !== 'teal-gateway')) {
      const own = policies.filter(({ podSelector }) => picked(manifests, podSelector).includes(name));
      expect(own).toMatchObject([{ policyTypes: ['Ingress'], ingress: [{ ports: [{ port: 'http' }] }] }]);
      expect(own[0].ingress[0].from.map((peer) => picked(manifests, peer.podSelector))).toEqual([
        ['teal-gateway'],
      ]);
    }
  });

  test("arguments and addresses are the compose file's, but for the hosts' prefix", () => {
    const services = readCompose({ TEAL_SECRET: 'a'.repeat(64), POSTGRES_PASSWORD: 'secret' });
    for (const { host, args, environment } of composeContainers(services)) {
      const pod = containers.find((each) => each.host === `teal-${host}`);
      expect(pod.args).toEqual(args);
      for (const [name, value] of Object.entries(environment).filter(([key]) =>
        /_URL$|^TEAL_SECRET$/.test(key),
      ))
        expect(pod.environment[name], name).toBe(value.replace('http://', 'http://teal-'));
    }
    expect(ofKind(manifests, 'Secret')).toEqual([]);
  });
});

test("the example's Ingress leads to the gateway, which only the ingress controller may reach", () => {
  expect(specOf(example, 'Ingress', 'teal').rules[0].http.paths).toMatchObject([
    { backend: { service: { name: 'teal-gateway', port: { name: 'http' } } } },
  ]);
  const { podSelector, ingress } = specOf(example, 'NetworkPolicy', 'teal-gateway');
  expect(picked(example, podSelector)).toEqual(['teal-gateway']);
  expect(ingress).toMatchObject([{ from: [{ namespaceSelector: {} }] }]);
});

describe("the example's pods, with a project that has installed nothing", () => {
  const project = {
    'note.ts': `import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
      @Entity() export class Note { @PrimaryGeneratedColumn() id!: number; @Column('text') name!: string; }`,
    'admin.config.ts': `import { defineAdmin, defineConfig } from 'teal-admin';
      import { Note } from './note';
      export default defineConfig({
        dataSource: { type: 'postgres', entities: [Note] },
        models: [defineAdmin(Note, { verboseName: 'memo', slots: { formTools: './tools.tsx' } })],
      });`,
    'tools.tsx': 'export default function Tools() { return <b>Tools</b>; }',
  };
  let servers, folder, stack;

  beforeAll(async () => {
    servers = await BackingServers.start();
    await servers.rows(NOTE_TABLE);
    folder = writeProject(project);
    stack = new Stack(podContainers(example, secretsWith(servers.databaseUrl.password)), {
      'postgres:5432': servers.ports.postgres,
      'redis:6379': servers.ports.redis,
      'collector.monitoring:4318': servers.ports.collector,
    });
    await stack.start(folder);
  });
  afterAll(async () => {
    await stack?.stop();
    await servers?.stop();
  });

  test('pass their probes, serve every feature, send spans, stop cleanly and leave no file', async () => {
    for (const name of NAMES) {
      const [container] = specOf(example, 'Deployment', name).template.spec.containers;
      for (const { httpGet } of [container.startupProbe, container.readinessProbe, container.livenessProbe])
        expect((await fetch(`http://127.0.0.1:${stack.portOf(name)}${httpGet.path}`)).status, name).toBe(200);
    }
    const portal = await stack.portal('teal-gateway');
    await tourServices(portal, servers);
    expect(JSON.stringify(await (await portal.admin()).model('public.note').describe())).toMatch(/"memo"/i);

    for (const ended of await stack.stop()) expect(ended).toMatchObject({ code: 0, stderr: '' });
    expect([...servers.receiver.traced].sort()).toEqual(NAMES);
    expect(stack.written()).toEqual([]);
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(
      [...Object.keys(project), 'node_modules'].sort(),
    );
  });
});
