/* eslint-disable teal/translated -- only the teal command prints these findings */
import type { Database, Session } from '@teal/platform';
import { type Checkpoint, holdsCheckpoint } from './checkpoint.js';
import { type Finding, Findings } from './findings.js';
import { type ChainSummary, type Trusted, verifyChain } from './verify-chain.js';
import { verifyEntries } from './verify-entries.js';
import { keysOf, readHead } from './voucher.js';

export interface VerifyOptions {
  readonly checkpoints?: readonly Checkpoint[];
  /** Takes all up to this checkpoint on trust. */
  readonly since?: Checkpoint;
  readonly progress?: (entries: number) => void;
}

export interface Verdict extends Readonly<ChainSummary> {
  readonly findings: readonly Finding[];
  readonly omittedFindings: number;
}

async function trustedUpTo(session: Session, since: Checkpoint | undefined): Promise<Trusted> {
  if (!since) return { position: '0', chain: null, lastId: '0' };
  const [last] = await session.query<{ id: string | null }>(
    'SELECT max(last_id) AS id FROM teal.audit_voucher WHERE position <= $1',
    [since.position],
  );
  return { ...since, lastId: last?.id ?? '0' };
}

async function verify(
  session: Session,
  { checkpoints = [], since, progress = () => undefined }: VerifyOptions,
): Promise<Verdict> {
  await session.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET LOCAL cursor_tuple_fraction = 1');
  const findings = new Findings();
  const { log, position } = await readHead(session);
  for (const checkpoint of since ? [since, ...checkpoints] : checkpoints) {
    if (await holdsCheckpoint(session, checkpoint)) continue;
    findings.add(
      'checkpoint',
      BigInt(checkpoint.position) > BigInt(position ?? 0)
        ? `The tail has been cut: a checkpoint has place ${checkpoint.position}, and the chain ends at ${position ?? 0}.`
        : `Place ${checkpoint.position} of the chain is not what a checkpoint saw: the log has been cut or replaced there or before.`,
    );
  }
  const [earlier] = await session.query<{ through: string }>(
    'SELECT earlier_through AS through FROM teal.audit_log',
  );
  const awaitingId = (position === null && earlier?.through) || '0';
  if (!earlier) findings.add('chain', 'The row of teal.audit_log, which names this log, has been removed.');
  if (awaitingId !== '0') {
    findings.add(
      'not-adopted',
      `There is no chain, so nothing vouches for the entries up to ${awaitingId}. If Teal has just been upgraded, "teal audit seal" adopts them.`,
    );
  }
  const trusted = await trustedUpTo(session, since);
  const summary = await verifyChain({ session, keys: keysOf(session), log, trusted, findings });
  await verifyEntries(session, { trusted, awaitingId }, findings, progress);
  return { ...summary, findings: findings.kept, omittedFindings: findings.omitted };
}

/** Checks one database's log as it stands at one moment. It writes nothing, and holds up no one. */
export function verifyLog(ledger: Database, options: VerifyOptions = {}): Promise<Verdict> {
  return ledger.read((session) => verify(session, options), { timeoutMs: 0 });
}
