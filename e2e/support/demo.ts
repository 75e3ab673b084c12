import { Client } from './client.js';
import { Command, type RunOptions } from './command.js';

/** Runs `teal demo` and signs in with the login that it prints. */
export async function startDemo(options: RunOptions): Promise<{ command: Command; client: Client }> {
  const command = new Command(['demo', '--port', '0', '--books', '40'], options);
  const [url, password] = [
    await command.printed(/ at (http\S+)\n/),
    await command.printed(/Password: (\S+)\n/),
  ];
  return { command, client: await new Client(url).signIn('admin', password) };
}
