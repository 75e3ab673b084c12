import { Inject, Injectable } from '@nestjs/common';
import { Access } from '@teal/access';
import { loadActor } from '@teal/accounts';
import type { SignInAttempt } from '@teal/admin';
import { t, translate } from '@teal/i18n';
import { type Database, FieldErrors } from '@teal/platform';
import { SIGN_IN, STATE } from '@teal/service';
import { LiveSite, type SignInConfig } from '@teal/site';

type Fields = SignInAttempt['fields'];

/** The configuration's own part in a sign-in by password. One session serves all sites, so it is the same on each. */
@Injectable()
export class SignInCheck {
  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(SIGN_IN) private readonly config: SignInConfig,
    @Inject(LiveSite) private readonly liveSite: LiveSite,
  ) {}

  /** Every declared field, with a value of its type. */
  read(given: Fields = {}): Fields {
    const errors = new FieldErrors();
    const declared = new Map(Object.entries(this.config.signIn?.fields ?? {}));
    const values = new Map([...declared].map(([name, { type }]) => [name, type === 'checkbox' ? false : '']));
    for (const [name, value] of Object.entries(given)) {
      if (!declared.has(name)) errors.add(`fields.${name}`, t`The sign-in form has no such field.`);
      else if (typeof value === typeof values.get(name)) values.set(name, value);
      else errors.add(`fields.${name}`, typeof value === 'string' ? t`Give true or false.` : t`Give text.`);
    }
    errors.throwIfAny();
    return Object.fromEntries(values);
  }

  /** Why `signIn.validate` turns away someone whose password was right, if it does. */
  async refusal(account: { id: string }, fields: Fields, address: string): Promise<string | undefined> {
    const validate = this.config.signIn?.validate;
    if (!validate) return undefined;
    const { user } = new Access(await this.liveSite.current(), await loadActor(this.state, account)).request;
    const verdict: unknown = await validate({ user, fields, address });
    if (verdict === undefined || (typeof verdict === 'string' && verdict !== '')) return translate(verdict);
    // `false` must not be taken for consent.
    throw new Error('signIn.validate must give a message that refuses the sign-in, or undefined.');
  }
}
