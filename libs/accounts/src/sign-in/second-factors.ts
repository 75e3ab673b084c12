import type { Author } from '@teal/audit-log';
import type { Enrolment } from '@teal/contracts';
import { t } from '@teal/i18n';
import {
  Cipher,
  type Database,
  FieldErrors,
  type Queryable,
  type Session,
  type Signer,
  TealError,
} from '@teal/platform';
import { authorOf, lockAccount, type Named, NEEDS_SECOND_FACTOR, recordOnAccount } from './credential.js';
import { hashRecoveryCode, newRecoveryCodes } from './recovery-codes.js';
import {
  endSessions,
  type FoundSession,
  type IssuedSession,
  recordSignIn,
  renewSession,
} from './sessions.js';
import { newTotpSecret, stepOf, totpDigits, totpUri } from './totp.js';

const TICKET_LIFETIME_MS = 30 * 60_000;

/** Tied to the cookie, which enrolling replaces, so a ticket works once. */
const ticketPurpose = ({ hash }: FoundSession): string => `enrolment ${hash}`;

/** Each person's authenticator app and recovery codes. */
export class SecondFactors {
  private readonly cipher: Cipher;

  constructor(
    private readonly state: Database,
    private readonly signer: Signer,
  ) {
    this.cipher = new Cipher(signer, 'second factor');
  }

  /** Nothing is stored until a first code shows that the app has the secret. */
  begin(found: FoundSession, siteName: string): Enrolment {
    const secret = newTotpSecret();
    const ticket = this.signer.sign(ticketPurpose(found), secret, TICKET_LIFETIME_MS);
    return { secret, ticket, uri: totpUri(secret, siteName, found.user.username) };
  }

  async enrol(
    found: FoundSession,
    { ticket, code }: { ticket: string; code: string },
    address: string,
  ): Promise<{ renewed: IssuedSession; recoveryCodes: string[] }> {
    const secret = this.signer.verify(ticketPurpose(found), ticket);
    if (typeof secret !== 'string')
      throw new TealError('conflict', t`This QR code has expired. Start again, and scan the new one.`);
    const step = stepOf(secret, totpDigits(code) ?? '');
    if (step === undefined)
      throw FieldErrors.of(['code'], t`This is not the app's code. Check that the device's clock is right.`);
    const { user } = found;
    const author = authorOf(user, address);
    const { codes, hashes } = newRecoveryCodes(user.id);
    return this.state.write(async (session) => {
      await lockAccount(session, user.id);
      const renewed = await renewSession(session, found, true);
      const replaced = await session.query(
        'DELETE FROM teal.second_factor WHERE account_id = $1 RETURNING 1',
        [user.id],
      );
      await session.query(
        'INSERT INTO teal.second_factor (account_id, encrypted_secret, last_step, recovery_hashes) VALUES ($1, $2, $3, $4)',
        [user.id, this.cipher.encrypt(secret, user.id), step, hashes],
      );
      await recordOnAccount(session, author, user, {
        action: 'change',
        before: { second_factor: replaced.length > 0 ? 't' : 'f' },
        after: { second_factor: 't' },
        secretColumns: ['totp_secret', 'recovery_codes'],
      });
      await endSessions(session, author, user, { except: renewed.credential.id });
      if (found.awaits !== null) await recordSignIn(session, renewed, address, 'app');
      return { renewed, recoveryCodes: codes };
    });
  }

  /** Finishes a sign-in, or gives undefined for a code that is wrong or has been used. The caller limits guesses. */
  pass(found: FoundSession, code: string, address: string): Promise<IssuedSession | undefined> {
    const { id } = found.user;
    const digits = totpDigits(code);
    return this.state.write(async (session) => {
      await lockAccount(session, id);
      const spent = await (digits
        ? this.spendStep(session, id, digits)
        : spendRecoveryCode(session, id, code));
      if (!spent) return undefined;
      const renewed = await renewSession(session, found, true);
      await recordSignIn(session, renewed, address, digits ? 'app' : 'recovery code');
      return renewed;
    });
  }

  renewRecoveryCodes(author: Author, account: Named): Promise<string[]> {
    const { codes, hashes } = newRecoveryCodes(account.id);
    return this.state.write(async (session) => {
      const changed = await session.query(
        'UPDATE teal.second_factor SET recovery_hashes = $2 WHERE account_id = $1 RETURNING 1',
        [account.id, hashes],
      );
      if (changed.length === 0) throw new TealError('conflict', t`Set up an authenticator app first.`);
      await recordOnAccount(session, author, account, {
        action: 'change',
        secretColumns: ['recovery_codes'],
      });
      return codes;
    });
  }

  /** The step only ever moves forward, so neither this code nor an earlier one works again. */
  private async spendStep(session: Session, accountId: string, digits: string): Promise<boolean> {
    const [stored] = await session.query<{ sealed: string }>(
      'SELECT encrypted_secret AS sealed FROM teal.second_factor WHERE account_id = $1',
      [accountId],
    );
    if (!stored) return false;
    const secret = this.cipher.decrypt(stored.sealed, accountId);
    if (secret === undefined) {
      throw new TealError(
        'conflict',
        t`Teal's key has changed since you set up your app, so it cannot check the app's codes. Use a recovery code.`,
      );
    }
    const moved = await session.query(
      'UPDATE teal.second_factor SET last_step = $2 WHERE account_id = $1 AND last_step < $2 RETURNING 1',
      [accountId, stepOf(secret, digits)],
    );
    return moved.length > 0;
  }
}

async function spendRecoveryCode(session: Session, accountId: string, code: string): Promise<boolean> {
  const spent = await session.query(
    `UPDATE teal.second_factor SET recovery_hashes = array_remove(recovery_hashes, $2)
     WHERE account_id = $1 AND $2 = ANY(recovery_hashes) RETURNING 1`,
    [accountId, hashRecoveryCode(accountId, code)],
  );
  return spent.length > 0;
}

export async function needsSecondFactor(state: Queryable, accountId: string): Promise<boolean> {
  const found = await state.query(`SELECT FROM teal.account a WHERE id = $1 AND ${NEEDS_SECOND_FACTOR}`, [
    accountId,
  ]);
  return found.length > 0;
}

/** Nothing that the factor vouched for counts as having passed one any longer. Only the session `keep` stays. */
export async function removeSecondFactor(
  session: Session,
  author: Author,
  account: Named,
  keep?: string,
): Promise<void> {
  await lockAccount(session, account.id);
  const removed = await session.query('DELETE FROM teal.second_factor WHERE account_id = $1 RETURNING 1', [
    account.id,
  ]);
  if (removed.length === 0) throw new TealError('conflict', t`"${account.username}" has no second factor.`);
  await recordOnAccount(session, author, account, {
    action: 'change',
    before: { second_factor: 't' },
    after: { second_factor: 'f' },
  });
  await endSessions(session, author, account, { except: keep });
  for (const table of ['session', 'api_token'])
    await session.query(`UPDATE teal.${table} SET second_factor = false WHERE account_id = $1`, [account.id]);
}
