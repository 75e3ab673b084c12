// A process of its own, which stops the embedded server when its last user dies without doing so.
import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster } from './cluster.js';
import { Lease } from './lease.js';

const cluster = new Cluster(process.argv[2] ?? '');
const lease = await Lease.connect(cluster);
if (lease) {
  // The server went away by other means: nothing is left to watch.
  lease.client.on('end', () => process.exit());
  if ((await lease.claimWatch()) || (await sleep(100).then(() => lease.claimWatch()))) {
    while (!(await lease.claimStop())) await sleep(500);
    await cluster.stop();
  }
  await lease.client.end();
}
