/** This release must not serve. The message says why, and what to do. */
export class ReleaseRefused extends Error {
  override readonly name = 'ReleaseRefused';

  constructor(
    readonly code: 'synchronize' | 'schema' | 'barred' | 'setup',
    message: string,
  ) {
    super(message);
  }
}
