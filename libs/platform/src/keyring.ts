import { join } from 'node:path';
import { secretFile } from './secret-file.js';
import { Signer } from './signer.js';

/** The signing key, and those that it has replaced. Its file is made only when something is signed. */
export class Keyring {
  readonly #secret: () => string;
  readonly #former: readonly Signer[];
  #current: Signer | undefined;

  constructor(secret: string | undefined, dataDir: string, former: readonly string[] = []) {
    this.#secret = () => secret ?? secretFile(join(dataDir, 'signing-key'));
    this.#former = former.map((key) => new Signer(key));
  }

  get current(): Signer {
    return (this.#current ??= new Signer(this.#secret()));
  }

  withId(id: string): Signer | undefined {
    return this.current.id === id ? this.current : this.#former.find((key) => key.id === id);
  }
}
