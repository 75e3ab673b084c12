// Teal's services run on a copy of NestJS inside the bundle. An app that mounts Teal keeps its own copy, of any
// version, and the two share no logger, factory or optional package.
import { sep } from 'node:path';

/** The files that speak to the host app, and so import its copy. */
const FOR_THE_HOST = ['apps', 'cli', 'src', 'mount', 'nest'].join(sep);

/** What NestJS loads when it is there. Teal uses none, and must not find the host's. */
const UNUSED =
  /^(@nestjs\/(microservices|websockets|platform-express)|@fastify\/(static|view|multipart|cors)|class-transformer|file-type)($|\/)/;

export const privateNest = {
  name: 'private-nest',
  setup(build) {
    const isNest = (file) => file.includes(`${sep}@nestjs${sep}`);
    build.onResolve({ filter: UNUSED }, ({ path, importer }) =>
      isNest(importer) ? { path, namespace: 'absent' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'absent' }, ({ path }) => ({
      contents: `throw Object.assign(new Error(${JSON.stringify(`Cannot find package '${path}'`)}), { code: 'ERR_MODULE_NOT_FOUND' });`,
    }));
    build.onResolve({ filter: /^@nestjs\// }, ({ importer }) =>
      importer.includes(FOR_THE_HOST) ? { external: true } : undefined,
    );
  },
};
