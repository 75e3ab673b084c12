import { Store } from '../shell/Store';

/** Set by any request that finds the session gone. The page stays mounted, and with it any input. */
export const sessionExpired = new Store(false);
