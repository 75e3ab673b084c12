import type { Client } from '../support/client.js';

/** As much of JSON Schema as the document uses. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  const?: unknown;
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | false;
  minimum?: number;
  maximum?: number;
}

export interface Operation {
  readonly id: string;
  readonly method: string;
  /** With `{name}` for a parameter. */
  readonly path: string;
  readonly query: Schema;
  readonly body?: Schema;
  readonly takesFile: boolean;
  readonly headers: readonly string[];
  /** The statuses that the document gives for success. */
  readonly successes: readonly number[];
  readonly schemas: Readonly<Record<string, Schema>>;
}

function querySchema(parameters): Schema {
  const named = parameters.filter((each) => each.in === 'query' && !each.explode);
  return {
    type: 'object',
    properties: Object.fromEntries(named.map(({ name, schema }) => [name, schema])),
    required: named.filter(({ required }) => required).map(({ name }) => name),
    additionalProperties: parameters.find(({ explode }) => explode)?.schema.additionalProperties ?? false,
  };
}

/** Every operation of the document that a running Teal serves. */
export async function readOperations(client: Client): Promise<Operation[]> {
  const { paths, components } = await client.ok('GET', '/openapi.json');
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId, parameters, requestBody, responses }]) => ({
      id: operationId,
      method: method.toUpperCase(),
      path,
      query: querySchema(parameters),
      body: requestBody?.content['application/json']?.schema,
      takesFile: requestBody?.content['application/octet-stream'] !== undefined,
      headers: parameters.filter((each) => each.in === 'header').map(({ name }) => name.toLowerCase()),
      successes: Object.keys(responses).map(Number).filter(Boolean),
      schemas: components.schemas,
    })),
  );
}
