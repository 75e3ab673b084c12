import { Global, Injectable, Module } from '@nestjs/common';
import type { Teal } from '../options.js';

/** Holds Teal from when the app has started, for guards in any of its modules. */
@Injectable()
export class TealHolder {
  teal: Teal | undefined;
}

/** Apart from `TealModule`, since a global module is stopped last, and jobs must stop before the providers that they call. */
@Global()
@Module({ providers: [TealHolder], exports: [TealHolder] })
export class TealHolderModule {}
