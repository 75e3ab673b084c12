import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { REPOSITORY } from '../support/command.js';
import { interpolate } from './interpolate.js';
import type { Container } from './stack.js';

export interface ComposeService {
  readonly build?: { readonly dockerfile: string };
  readonly command?: string;
  readonly environment?: Record<string, string>;
  readonly healthcheck: { readonly test: readonly string[] };
}

export type ComposeServices = Record<string, ComposeService>;

/** The services of a compose file, as they are with these variables in `.env`. */
export function readCompose(variables: Record<string, string>, file = 'docker-compose.yml'): ComposeServices {
  const fill = (_: unknown, value: unknown): unknown =>
    typeof value === 'string' ? interpolate(value, variables) : value;
  // Through JSON, since aliases share one object, which must not be interpolated twice.
  const plain = JSON.stringify(parse(readFileSync(REPOSITORY + file, 'utf8'), { merge: true }));
  return (JSON.parse(plain, fill) as { services: ComposeServices }).services;
}

/** Those that run Teal's image. */
export function composeContainers(services: ComposeServices): Container[] {
  return Object.entries(services)
    .filter(([, { build }]) => build?.dockerfile === 'infra/Dockerfile')
    .map(([host, { command = '', environment = {} }]) => ({ host, args: command.split(' '), environment }));
}
