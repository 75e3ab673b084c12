import { createHash } from 'node:crypto';
import type { Cell } from '@teal/platform';

// This file fixes the bytes that stored vouchers were made from. None of it can change.

/** The columns that Teal knows before it writes. They seldom differ within one statement. */
export const FACTS = [
  ...['at', 'change_id', 'job_id', 'trace_id', 'actor_id', 'actor_name', 'address'],
  ...['action', 'source', 'schema_name', 'table_name', 'message'],
] as const;
export const NAMES = ['row_id', 'row_label'] as const;
export const DOCUMENTS = ['before', 'after', 'secret_columns', 'links', 'inlines', 'erased'] as const;

export type Facts = Readonly<Record<(typeof FACTS)[number], Cell>>;
export type DocumentColumn = (typeof DOCUMENTS)[number];

/** Every column of an entry, as PostgreSQL prints it. */
export type StoredEntry = Facts &
  Readonly<Record<(typeof NAMES)[number] | DocumentColumn, Cell>> & { readonly id: string };

export interface Digest {
  readonly facts: string;
  readonly ids: string;
  readonly values: string;
}

export class FactsDigest {
  private readonly hash = createHash('sha256');
  private last: string | undefined;
  private count = 0;

  add(facts: Facts): void {
    const text = JSON.stringify(FACTS.map((name) => facts[name]?.toWellFormed() ?? null));
    if (text !== this.last) this.hash.update(`${this.count} ${text}\n`);
    this.last = text;
    this.count++;
  }

  end(): string {
    return this.hash.digest('hex');
  }
}

const hashed = (bytes: string): string => `pg_catalog.encode(pg_catalog.sha256(${bytes}), 'hex')`;

/** The aggregate that gives `Digest.ids`. */
export const IDS_DIGEST_SQL: string = hashed(`pg_catalog.string_agg(pg_catalog.int8send(id), '')`);

/** The aggregate that gives `Digest.values`, over a relation that has these of the documents. */
export function valuesDigestSql(present: readonly DocumentColumn[]): string {
  const parts = [
    ...NAMES.map((name) => `pg_catalog.octet_length(${name}), ' ', ${name}`),
    // The text of a jsonb value has no line break.
    ...DOCUMENTS.map((name) => (present.includes(name) ? `${name}, E'\\n'` : `E'\\n'`)),
  ];
  const text = `pg_catalog.concat(${parts.join(', ')})`;
  return hashed(`pg_catalog.convert_to(pg_catalog.string_agg(${text}, ''), 'UTF8')`);
}

/** The same digest from stored entries, given in the order of their ids, with no help from the database. */
export class EntriesDigest {
  private readonly facts = new FactsDigest();
  private readonly ids = createHash('sha256');
  private readonly values = createHash('sha256');
  private readonly id = Buffer.alloc(8);
  count = 0;

  static of(entries: readonly StoredEntry[]): Digest {
    const digest = new EntriesDigest();
    for (const entry of entries) digest.add(entry);
    return digest.end();
  }

  add(entry: StoredEntry): void {
    let text = '';
    for (const name of NAMES) {
      const value = entry[name];
      text += value === null ? ' ' : `${Buffer.byteLength(value)} ${value}`;
    }
    for (const name of DOCUMENTS) text += `${entry[name] ?? ''}\n`;
    this.facts.add(entry);
    this.id.writeBigInt64BE(BigInt(entry.id));
    this.ids.update(this.id);
    this.values.update(text);
    this.count++;
  }

  end(): Digest {
    return { facts: this.facts.end(), ids: this.ids.digest('hex'), values: this.values.digest('hex') };
  }
}

/** Once the salt is gone, not even the key's holder can test a guess at an erased value against this. */
export function commitmentOf(salt: string, { facts, ids, values }: Digest): string {
  return createHash('sha256').update([salt, facts, ids, values].join(' ')).digest('base64url');
}
