import type { Actor } from '@teal/access';
import { type Author, record, type Values } from '@teal/audit-log';
import { t } from '@teal/i18n';
import {
  asSqlError,
  type Database,
  FieldErrors,
  type Queryable,
  type Session,
  SQL_STATE,
  TealError,
} from '@teal/platform';
import { checkAfterChange, checkBeforeChange } from './account-limits.js';
import { type Account, ACCOUNT_COLUMNS, stateRef } from './account.js';
import { noteKeyholder } from './independence.js';
import { hashPassword, passwordFault } from './passwords.js';

export interface NewAccount {
  readonly username: string;
  readonly name?: string;
  /** Without one the account can only use API tokens. */
  readonly password?: string;
  readonly superuser?: boolean;
  readonly staff?: boolean;
  readonly attributes?: Account['attributes'];
}

export interface AccountChanges {
  readonly name?: string;
  readonly password?: string;
  readonly superuser?: boolean;
  readonly active?: boolean;
  readonly staff?: boolean;
  /** All of them: one that is left out is removed. */
  readonly attributes?: Account['attributes'];
}

const USERNAME = /^[\p{L}\p{M}\p{N}@.+_-]{1,150}$/u;

export function normalUsername(username: string): string {
  return username.trim().normalize('NFKC');
}

export function isUsername(username: string): boolean {
  return USERNAME.test(normalUsername(username));
}

function validate(username: string, { name, password }: AccountChanges): void {
  const errors = new FieldErrors();
  if (!USERNAME.test(username))
    errors.add('username', t`Use 1 to 150 letters, digits and the signs @ . + - _`);
  if (name !== undefined && !/^[^\p{Cc}\p{Cs}]{0,200}$/u.test(name))
    errors.add('name', t`Use one line of at most 200 characters.`);
  const fault = password === undefined ? undefined : passwordFault(password, username);
  if (fault) errors.add('password', fault);
  errors.throwIfAny();
}

export function audited({ username, name, superuser, active, staff, attributes }: Account): Values {
  const flags = { superuser: superuser ? 't' : 'f', active: active ? 't' : 'f', staff: staff ? 't' : 'f' };
  return { username, name, ...flags, attributes: JSON.stringify(attributes) };
}

export function listAccounts(state: Queryable): Promise<Account[]> {
  return state.query<Account>(`SELECT ${ACCOUNT_COLUMNS} FROM teal.account a ORDER BY lower(username)`);
}

export async function accountById(state: Queryable, id: string): Promise<Account> {
  const [account] = await state.query<Account>(
    `SELECT ${ACCOUNT_COLUMNS} FROM teal.account a WHERE id = $1`,
    [id],
  );
  if (!account) throw new TealError('not-found', t`There is no such person.`);
  return account;
}

export async function accountByName(
  state: Queryable,
  username: string,
): Promise<(Account & { passwordHash: string | null }) | undefined> {
  const name = normalUsername(username);
  if (!USERNAME.test(name)) return undefined;
  const [account] = await state.query<Account & { passwordHash: string | null }>(
    `SELECT ${ACCOUNT_COLUMNS}, password_hash AS "passwordHash" FROM teal.account a WHERE lower(username) = lower($1)`,
    [name],
  );
  return account;
}

/** Makes changes to accounts take turns, so that rules about all of them hold. Signing in is not held up. */
export async function lockAccounts(session: Session): Promise<void> {
  await session.query(`SELECT pg_advisory_xact_lock('teal.account'::regclass::oid::bigint)`);
}

/** The caller has checked the details. */
export async function insertAccount(
  session: Session,
  author: Author,
  given: NewAccount,
  passwordHash: string | null,
): Promise<Account> {
  const username = normalUsername(given.username);
  const [row] = await session.query<{ id: string }>(
    'INSERT INTO teal.account (username, name, password_hash, superuser, staff, attributes) VALUES ($1, $2, $3, $4, $5, $6) RETURNING id',
    [
      username,
      given.name ?? '',
      passwordHash,
      given.superuser ?? false,
      given.staff ?? true,
      JSON.stringify(given.attributes ?? {}),
    ],
  );
  await noteKeyholder(session, row?.id ?? '0', author.id);
  const account = await accountById(session, row?.id ?? '0');
  const subject = { model: stateRef('account'), rowId: account.id, rowLabel: username };
  await record(session, author, {
    action: 'add',
    ...subject,
    after: audited(account),
    secretColumns: passwordHash ? ['password_hash'] : [],
  });
  return account;
}

/** `allow` runs first in the transaction, and refuses by throwing. */
export async function createAccount(
  state: Database,
  author: Author,
  given: NewAccount,
  allow?: (session: Session) => Promise<void>,
): Promise<Account> {
  validate(normalUsername(given.username), given);
  const passwordHash = given.password === undefined ? null : await hashPassword(given.password);
  try {
    return await state.write(async (session) => {
      await allow?.(session);
      return insertAccount(session, author, given, passwordHash);
    });
  } catch (error) {
    if (asSqlError(error)?.code !== SQL_STATE.unique) throw error;
    throw FieldErrors.of(['username'], t`Someone already has this user name.`);
  }
}

/** A new password, or being switched off, ends all the account's sessions. `by` limits it to what that person may do. */
export async function changeAccount(
  state: Database,
  author: Author,
  id: string,
  changes: AccountChanges,
  by?: Actor,
): Promise<Account> {
  validate((await accountById(state, id)).username, changes);
  const passwordHash = changes.password === undefined ? null : await hashPassword(changes.password);
  return state.write(async (session) => {
    await lockAccounts(session);
    if (by) await checkBeforeChange(session, by, id, changes);
    const before = await accountById(session, id);
    await session.query(
      `UPDATE teal.account SET name = coalesce($2, name), superuser = coalesce($3, superuser), active = coalesce($4, active),
         password_hash = coalesce($5, password_hash), staff = coalesce($6, staff), attributes = coalesce($7, attributes)
       WHERE id = $1`,
      [
        id,
        changes.name,
        changes.superuser,
        changes.active,
        passwordHash,
        changes.staff,
        JSON.stringify(changes.attributes),
      ],
    );
    if (by) await checkAfterChange(session, by, id);
    if (passwordHash) await noteKeyholder(session, id, author.id);
    const after = await accountById(session, id);
    const superusers = await session.query(
      'SELECT FROM teal.account WHERE superuser AND active AND staff LIMIT 1',
    );
    if (before.superuser && before.active && before.staff && superusers.length === 0) {
      throw FieldErrors.of(
        [!after.superuser ? 'superuser' : after.active ? 'staff' : 'active'],
        t`Someone must remain an active superuser.`,
      );
    }
    if (passwordHash || !after.active)
      await session.query('DELETE FROM teal.session WHERE account_id = $1', [id]);
    await record(session, author, {
      ...{ action: 'change', model: stateRef('account'), rowId: id, rowLabel: after.username },
      ...{
        before: audited(before),
        after: audited(after),
        secretColumns: passwordHash ? ['password_hash'] : [],
      },
    });
    return after;
  });
}
