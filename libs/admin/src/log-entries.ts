/** One entry of the audit log. Values are PostgreSQL's own text by column name; those of secrets are never stored. */
export interface LogEntry {
  readonly id: string;
  /** ISO 8601 in UTC, with microseconds. */
  readonly at: string;
  /** The id is null for the command line. */
  readonly user: { readonly id: string | null; readonly username: string };
  readonly address: string | null;
  /** `add`, `change`, `delete` or `restore`; on Teal's own tables also such as `sign-in` and `export`. */
  readonly action: string;
  /** `schema.table` */
  readonly table: string;
  /** The row's id in the HTTP API, which for an integer or uuid key is the key's text. */
  readonly rowId: string;
  /** The row's label after the change. */
  readonly rowLabel: string;
  readonly before: Readonly<Record<string, string | null>>;
  readonly after: Readonly<Record<string, string | null>>;
  /** What happened, in words: the entry's own message, or else one such as "Changed title and price." */
  readonly message: string;
  /** Shared by the entries of one save. */
  readonly changeId: string;
  readonly jobId: string | null;
  readonly traceId: string | null;
}

export interface LogFilter {
  /** @example table: 'public.book' */
  readonly table?: string;
  /** With `table`. */
  readonly rowId?: string | number;
  /** An account's id. */
  readonly userId?: string | number;
  /** @example action: 'delete' */
  readonly action?: string;
  readonly jobId?: string;
  readonly from?: Date;
  /** Not included. */
  readonly until?: Date;
  /** An entry's id, for the next page: the last one's of this page. */
  readonly before?: string;
  /** Default: 100. */
  readonly limit?: number;
}

/** A TypeORM `DataSource` or `EntityManager`, or a `pg` pool or client. */
export interface LogDatabase {
  query(text: string, values: unknown[]): Promise<unknown>;
}

interface Stored extends Omit<LogEntry, 'message'> {
  readonly message: string | null;
  readonly secrets: readonly string[];
  readonly links: readonly { readonly through: { readonly table: string } }[];
  readonly inlines: readonly {
    readonly action: string;
    readonly modelLabel: string;
    readonly label: string;
  }[];
}

const VERBS = new Map([
  ['add', 'Added'],
  ['change', 'Changed'],
  ['delete', 'Deleted'],
  ['restore', 'Restored'],
]);

function entryOf({ secrets, links, inlines, ...entry }: Stored): LogEntry {
  const { action, after, message } = entry;
  const names = [...Object.keys(after), ...secrets, ...links.map(({ through }) => through.table)];
  const own =
    action !== 'change'
      ? [VERBS.get(action) ?? action]
      : names.length > 0
        ? [`Changed ${new Intl.ListFormat('en-GB').format(names)}`]
        : [];
  const others = inlines.map(
    (row) => `${VERBS.get(row.action)} ${row.modelLabel.toLowerCase()} “${row.label}”`,
  );
  return { ...entry, message: message ?? [...own, ...others].map((sentence) => `${sentence}.`).join(' ') };
}

/**
 * Reads one database's audit log, newest first. It is for your own code, so no person's rules apply.
 * @example await logEntries(dataSource, { table: 'public.book', rowId: 7 })
 */
export async function logEntries(database: LogDatabase, filter: LogFilter = {}): Promise<LogEntry[]> {
  const { table, rowId, limit = 100 } = filter;
  const dot = table?.indexOf('.') ?? 0;
  if (dot < 0) throw new Error(`logEntries needs a table with its schema, as in "public.${table}".`);
  if (rowId !== undefined && table === undefined)
    throw new Error('logEntries needs a table to go with rowId.');
  const values: unknown[] = [limit];
  const tests = Object.entries({
    'schema_name = ?': table?.slice(0, dot),
    'table_name = ?': table?.slice(dot + 1),
    'left(row_id, 200) COLLATE "C" = left(?::text, 200) AND row_id = ?': rowId,
    'actor_id = ?': filter.userId,
    'action = ?': filter.action,
    'job_id = ?': filter.jobId,
    'at >= ?': filter.from?.toISOString(),
    'at < ?': filter.until?.toISOString(),
    'id < ?': filter.before,
  }).flatMap(([test, value]) =>
    value === undefined ? [] : test.split('?').join(`$${values.push(String(value))}`),
  );
  // As text, since the project may have changed how its driver parses other types.
  const result = await database.query(
    `SELECT json_build_object('id', id::text, 'at', to_char(at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'),
       'user', json_build_object('id', actor_id::text, 'username', actor_name), 'address', address, 'action', action,
       'table', schema_name || '.' || table_name, 'rowId', row_id, 'rowLabel', coalesce(row_label, row_id),
       'before', coalesce(before, '{}'), 'after', coalesce(after, '{}'), 'message', message,
       'changeId', change_id, 'jobId', job_id, 'traceId', trace_id, 'secrets', coalesce(secret_columns, '[]'),
       'links', coalesce(links, '[]'), 'inlines', coalesce(inlines, '[]'))::text AS entry
     FROM teal.audit_entry WHERE ${['true', ...tests].join(' AND ')} ORDER BY id DESC LIMIT $1`,
    values,
  );
  const rows = (Array.isArray(result) ? result : (result as { rows: unknown[] }).rows) as { entry: string }[];
  return rows.map(({ entry }) => entryOf(JSON.parse(entry) as Stored));
}
