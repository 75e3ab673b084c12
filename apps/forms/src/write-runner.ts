import { Inject, Injectable } from '@nestjs/common';
import {
  type Attempt,
  explainDeleteFailure,
  explainSaveFailure,
  once,
  type WriteContext,
} from '@teal/changes';
import { type Database, Signer, TealError } from '@teal/platform';
import { type Call, DATA } from '@teal/service';

const LONGEST_KEY = 255;

type WriteCall = Call<'addRow'> | Call<'changeRow'> | Call<'deleteRow'> | Call<'restoreRow'>;

/** Gives a write its transaction. It is not cancelled when the client leaves: someone who saves and closes the tab means it. */
@Injectable()
export class WriteRunner {
  constructor(
    @Inject(DATA) private readonly data: Database,
    @Inject(Signer) private readonly signer: Signer,
  ) {}

  async run<T>(call: WriteCall, write: (context: WriteContext) => Promise<T>): Promise<T> {
    const { access, admin, author, request } = call;
    const attempt = this.attempt(call);
    try {
      return await this.data.write((session) =>
        once(session, attempt, () => write({ session, access, admin, author })),
      );
    } catch (error) {
      // Out here, because a deferred constraint fails only at the commit.
      throw (request.method === 'DELETE' ? explainDeleteFailure : explainSaveFailure)(error, admin.model);
    }
  }

  private attempt({ request, access }: WriteCall): Attempt | undefined {
    const key = request.headers['idempotency-key'];
    if (typeof key !== 'string') return undefined;
    if (key === '' || key.length > LONGEST_KEY)
      throw new TealError('bad-request', `An Idempotency-Key has 1 to ${LONGEST_KEY} characters.`);
    // Keyed, because the body may hold a secret.
    const fingerprint = this.signer.digest(
      'idempotency',
      JSON.stringify([request.method, request.url, request.body]),
    );
    return { accountId: access.actor.id, key, fingerprint };
  }
}
