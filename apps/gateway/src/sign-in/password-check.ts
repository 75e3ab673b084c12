import { Inject, Injectable } from '@nestjs/common';
import { accountByName, normalUsername, recordFailedSignIn, verifyPassword } from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Database, TealError } from '@teal/platform';
import { STATE } from '@teal/service';
import { SignInPolicy } from './sign-in-policy.js';
import { type Limit, Throttle } from './throttle.js';

type Found = Awaited<ReturnType<typeof accountByName>>;

/** The tight limit is on one name from one address, so that a stranger cannot cheaply lock its owner out. */
function limitsFor(username: string, address: string): [Limit, ...Limit[]] {
  const name = username.toLowerCase();
  return [
    { of: [name, address], most: 5, minutes: 15, clears: true },
    { of: ['', address], most: 100, minutes: 15 },
    { of: [name, ''], most: 50, minutes: 15 },
  ];
}

@Injectable()
export class PasswordCheck {
  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Throttle) private readonly throttle: Throttle,
    @Inject(SignInPolicy) private readonly policy: SignInPolicy,
  ) {}

  /** The account, if the password is its own. The work is the same whether or not there is one of that name. */
  async accountWith(
    username: string,
    password: string,
    address: string,
    refusalOf?: (account: NonNullable<Found>) => Promise<string | undefined>,
  ): Promise<Found> {
    this.policy.requirePasswords();
    const account = await accountByName(this.state, username);
    const fail = (reason: string): Promise<void> =>
      recordFailedSignIn(this.state, account, address, { method: 'password', reason });
    const attempt = {
      limits: limitsFor(account?.username ?? normalUsername(username), address),
      refusal: t`Too many wrong passwords.`,
      onLimit: () => fail('too many attempts'),
    };
    return this.throttle.guess(attempt, async () => {
      const matches = await verifyPassword(account?.passwordHash, password);
      if (matches && account?.active) {
        const refusal = await refusalOf?.(account);
        if (refusal === undefined) return account;
        await fail('refused by the configuration');
        throw new TealError('forbidden', refusal);
      }
      await fail(account ? (matches ? 'switched off' : 'wrong password') : 'unknown name');
      return undefined;
    });
  }

  /** Whoever resets a password has usually just run out of guesses. */
  forgive(username: string, address: string): Promise<void> {
    return this.throttle.clear(limitsFor(username, address)[0]);
  }
}
