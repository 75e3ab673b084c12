/** Why someone may not use a guarded route. Its message may be shown to them. */
export class TealRefusal extends Error {
  override readonly name = 'TealRefusal';

  constructor(
    /** 401 for someone who is not signed in, 403 for someone who lacks a right, and 503 while Teal is not running. */
    readonly status: 401 | 403 | 503,
    message: string,
    /** For a browser that asked for a page and is not signed in: where to send it. It comes back afterwards. */
    readonly signInUrl?: string,
  ) {
    super(message);
  }
}
