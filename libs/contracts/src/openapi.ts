import { z } from 'zod';
import { API_PREFIX, type Route, successStatus } from './route.js';
import { routes } from './routes.js';
import { problem } from './schemas/values.js';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** Turns zod schemas into JSON Schema, and gathers the named ones for `components`. */
class Schemas {
  readonly named: Record<string, unknown> = {};

  convert(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
    // Wrapped, so that a schema with a name becomes a reference like any nested one.
    const text = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io }));
    const { $defs, properties } = JSON.parse(
      text.replaceAll('"#/$defs/', '"#/components/schemas/'),
    ) as JsonSchema;
    Object.assign(this.named, $defs);
    return properties?.schema as JsonSchema;
  }
}

function parameters(route: Route, schemas: Schemas): object[] {
  const query = route.query && schemas.convert(route.query, 'input');
  const text = { type: 'string' };
  return [
    ...[...route.path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: text,
    })),
    ...Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
      name,
      in: 'query',
      required: query?.required?.includes(name) ?? false,
      schema,
    })),
    ...(query?.additionalProperties
      ? [
          {
            name: 'filters',
            in: 'query',
            explode: true,
            description: query.description,
            schema: { type: 'object', additionalProperties: text },
          },
        ]
      : []),
    ...(route.idempotent
      ? [
          {
            name: 'Idempotency-Key',
            in: 'header',
            description: 'A repeat gets the first answer and changes nothing.',
            schema: text,
          },
        ]
      : []),
  ];
}

const BYTES = { content: { 'application/octet-stream': {} } };

function operation(name: string, route: Route, schemas: Schemas): object {
  const content = (type: string, schema: z.ZodType, io: 'input' | 'output'): object => ({
    content: { [type]: { schema: schemas.convert(schema, io) } },
  });
  return {
    operationId: name,
    summary: route.summary,
    tags: [route.service],
    'x-needs': route.needs,
    'x-callers': route.callers,
    ...(route.needs === 'nothing' && { security: [] }),
    parameters: parameters(route, schemas),
    ...(route.body && {
      requestBody: { required: true, ...content('application/json', route.body, 'input') },
    }),
    ...(route.takes && { requestBody: { required: true, ...BYTES } }),
    responses: {
      ...Object.fromEntries(
        Object.entries(route.otherwise ?? {}).map(([status, schema]) => [
          status,
          { description: 'Done or begun', ...content('application/json', schema, 'output') },
        ]),
      ),
      [successStatus(route)]: {
        description: 'Done',
        ...(route.gives && BYTES),
        ...(route.response && content('application/json', route.response, 'output')),
      },
      default: {
        description: 'Refused or failed',
        ...content('application/problem+json', problem, 'output'),
      },
    },
  };
}

export function openApiDocument(
  version: string,
  basePath: string,
): { openapi: string } & Record<string, unknown> {
  const schemas = new Schemas();
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of Object.entries<Route>(routes)) {
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = operation(
      name,
      route,
      schemas,
    );
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Teal', version },
    servers: [{ url: basePath + API_PREFIX }],
    security: [{ token: [] }],
    paths,
    components: { schemas: schemas.named, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
