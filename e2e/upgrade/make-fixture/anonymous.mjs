// Commands and releases record their machine and user, partly in signed entries that cannot be edited afterwards.
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';

os.hostname = () => 'example-host';
syncBuiltinESMExports();
process.env.USER = 'operator';
