import { readFileSync } from 'node:fs';
import { SERVICES } from '@teal/contracts';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { REPOSITORY } from '../support/command.js';

test('docker-compose.yml runs each service once, and tells the gateway where the others are', () => {
  const { services } = parse(readFileSync(`${REPOSITORY}docker-compose.yml`, 'utf8'), { merge: true });
  for (const name of SERVICES) {
    expect(services[name].command).toBe(`serve --host 0.0.0.0 --only ${name}`);
    expect(Object.keys(services[name].environment)).toEqual(
      expect.arrayContaining(['DATABASE_URL', 'TEAL_SECRET']),
    );
    if (name !== 'gateway' && name !== 'worker')
      expect(services.gateway.environment[`TEAL_${name.toUpperCase()}_URL`]).toBe(`http://${name}:4400`);
  }
});
