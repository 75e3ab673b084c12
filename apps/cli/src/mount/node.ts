import type { IncomingMessage } from 'node:http';
import type { Teal, TealOptions } from './options.js';

export type { AnyRequest, HostAuth, HostUser, Requirement, Teal, TealOptions } from './options.js';
export { TealRefusal } from './refusal.js';

/**
 * Starts Teal inside your process, for any Node server. It rejects with all of a configuration's problems at once.
 * @example const teal = await createTeal({ path: '/admin', config }); createServer(teal.handle).listen(3000)
 */
export async function createTeal<Request = IncomingMessage>(options: TealOptions<Request>): Promise<Teal> {
  return (await import('./mount.js')).mount(options);
}
