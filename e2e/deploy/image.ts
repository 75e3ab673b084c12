import { readFileSync } from 'node:fs';
import { REPOSITORY } from '../support/command.js';

export interface Image {
  readonly entrypoint: readonly string[];
  readonly environment: Record<string, string>;
  readonly user: string;
  readonly port: number;
  readonly workdir: string;
}

/** What the last stage of Teal's Dockerfile says of the containers that are made from it. */
export function readImage(): Image {
  const stages = readFileSync(`${REPOSITORY}infra/Dockerfile`, 'utf8').split(/^FROM /m);
  const lines = (stages.at(-1) ?? '').replaceAll('\\\n', ' ').split('\n');
  const all = (instruction: string): string[] =>
    lines
      .filter((line) => line.startsWith(`${instruction} `))
      .map((line) => line.slice(instruction.length + 1));
  const last = (instruction: string): string => {
    const found = all(instruction).at(-1);
    if (found === undefined) throw new Error(`The Dockerfile's last stage has no ${instruction}.`);
    return found;
  };
  const pairs = all('ENV').flatMap((line) => [...line.matchAll(/(\w+)=(\S*)/g)]);
  return {
    entrypoint: JSON.parse(last('ENTRYPOINT')) as string[],
    environment: Object.fromEntries(pairs.map(([, name = '', value = '']) => [name, value])),
    user: last('USER'),
    port: Number(last('EXPOSE')),
    workdir: last('WORKDIR'),
  };
}
