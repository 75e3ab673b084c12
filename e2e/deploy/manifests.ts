import { parseAllDocuments } from 'yaml';
import { Command, REPOSITORY } from '../support/command.js';
import type { Container } from './stack.js';

type Texts = Record<string, string>;

export interface Manifest {
  readonly kind: string;
  readonly metadata: { readonly name: string };
  readonly data?: Texts;
  readonly spec?: unknown;
}

interface PodTemplate {
  readonly metadata: { readonly labels: Texts };
  readonly spec: {
    readonly containers: readonly {
      readonly args: readonly string[];
      readonly env: readonly { name: string; valueFrom: { fieldRef: { fieldPath: string } } }[];
      readonly envFrom: readonly { configMapRef?: { name: string }; secretRef?: { name: string } }[];
    }[];
  };
}

/** What Kustomize makes of a folder in infra/kubernetes. It needs no cluster. */
export async function renderManifests(folder: string): Promise<Manifest[]> {
  const path = `${REPOSITORY}infra/kubernetes/${folder}`;
  const { code, stdout, stderr } = await new Command(['kustomize', path], { command: ['kubectl'] }).finished;
  if (code !== 0) throw new Error(`Kustomize refused ${folder}: ${stderr}`);
  return parseAllDocuments(stdout).map((document) => document.toJS() as Manifest);
}

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`The manifests refer to ${what}, which does not exist.`);
  return value;
}

/** One pod of each Deployment, with the arguments and environment that the kubelet would give it. */
export function podContainers(manifests: readonly Manifest[], secrets: Record<string, Texts>): Container[] {
  const configMap = (name: string): Texts | undefined =>
    manifests.find(({ kind, metadata }) => kind === 'ConfigMap' && metadata.name === name)?.data;

  return manifests
    .filter(({ kind }) => kind === 'Deployment')
    .flatMap(({ metadata, spec }) => {
      const { template } = spec as { template: PodTemplate };
      return template.spec.containers.map(({ args, env, envFrom }) => {
        const environment: Texts = {};
        for (const { configMapRef, secretRef } of envFrom) {
          const values = configMapRef ? configMap(configMapRef.name) : secrets[secretRef?.name ?? ''];
          Object.assign(environment, required(values, JSON.stringify(configMapRef ?? secretRef)));
        }
        for (const { name, valueFrom } of env) {
          const { fieldPath } = valueFrom.fieldRef;
          const [, label = ''] = /^metadata\.labels\['(.+)'\]$/.exec(fieldPath) ?? [];
          environment[name] = required(template.metadata.labels[label], fieldPath);
        }
        const expand = (arg: string): string =>
          arg.replaceAll(/\$\((\w+)\)/g, (_, name: string) => required(environment[name], name));
        return { host: metadata.name, args: args.map(expand), environment };
      });
    });
}
