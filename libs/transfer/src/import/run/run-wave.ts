import { diagnose, needsSingleRows, Write, writePlans } from '@teal/changes';
import { formatNumber, t } from '@teal/i18n';
import { advanceSequence } from '../numbered-keys.js';
import { checkUnique } from './check-unique.js';
import { matchRows } from './match-rows.js';
import { planRows, takeErrors } from './plan-rows.js';
import { resolveReferences } from './resolve-references.js';
import { plansOf, type RowWork } from './row-work.js';
import type { Wave } from './wave.js';
import { writeSifted } from './write-sifted.js';

/** As many as `diagnose` looks at. */
const DIAGNOSED_AT_ONCE = 200;

/** Gives up a `Write` whose row was refused, so that it records nothing. */
class GivenUp extends Error {}

function accepted(rows: readonly RowWork[]): RowWork[] {
  for (const ring of new Set(rows.map((work) => work.ring))) {
    const refused = ring.find(({ isRefused }) => isRefused)?.row.number;
    for (const work of ring.filter(({ isRefused, plan }) => refused !== undefined && plan && !isRefused))
      work.refuse(
        null,
        t`It forms a circle of references with row ${formatNumber(refused ?? 0)}, which was refused.`,
      );
  }
  return rows.filter(({ plan, isRefused }) => plan && !isRefused);
}

/** Each in a savepoint of its own, so that a refusal never has another row's hooks run twice. */
async function writeSingly(wave: Wave, rows: readonly RowWork[]): Promise<void> {
  for (const work of rows) {
    const written = Write.run(wave, async (write) => {
      if (!(await writePlans(write, plansOf([work])))) throw new GivenUp();
      wave.messages.push(...write.messages);
    });
    await written.catch((error: unknown) => {
      if (!(error instanceof GivenUp)) throw error;
      // The rows of a circle stand or fall together, which takes the whole batch's rollback.
      if (work.ring.length > 1) throw work.plan?.errors.toError() ?? error;
      takeErrors(wave, work);
    });
  }
}

/** For rows that a dry run cannot write: their hooks may act outside the database, or their parents are not there. */
async function examine(wave: Wave, rows: readonly RowWork[]): Promise<void> {
  for (let start = 0; start < rows.length; start += DIAGNOSED_AT_ONCE)
    await diagnose(wave.session, plansOf(rows.slice(start, start + DIAGNOSED_AT_ONCE)));
  for (const work of rows) takeErrors(wave, work);
}

async function advanceSequences(
  { session, admin: { model }, messages }: Wave,
  rows: readonly RowWork[],
): Promise<void> {
  for (const field of model.fields.values()) {
    if (!field.column.numbered || field.column.type.widget !== 'integer') continue;
    const given = plansOf(rows).flatMap(({ assignments }) => assignments.get(field)?.text ?? []);
    if (given.length === 0 || (await advanceSequence(session, model.table, field.column, given))) continue;
    const text = t`Teal's database role may not move the sequence behind ${field.name} past the imported numbers. Do so with setval, or new rows may meet them.`;
    messages.push({ level: 'warning', text });
  }
}

/** Judges and writes a wave's rows. What became of each is left in its `RowWork`. */
export async function runWave(wave: Wave): Promise<void> {
  const { admin, dryRun } = wave;
  const hooked = needsSingleRows(admin);
  const isSingle = ({ ring }: RowWork): boolean =>
    hooked || ring.some((work) => work.plan?.linkEdits.length || work.pending);
  await resolveReferences(wave);
  await matchRows(wave);
  await Write.run(wave, async (write) => {
    await planRows(wave, write);
    // Code may yet change a value that would collide.
    if (!hooked && !admin.model.table.hasInsertTrigger) await checkUnique(wave, wave.rows);
    await writeSifted(
      wave,
      write,
      accepted(wave.rows).filter((work) => !isSingle(work)),
    );
    wave.messages.push(...write.messages);
  });
  await (dryRun ? examine : writeSingly)(wave, accepted(wave.rows).filter(isSingle));
  if (!dryRun) await advanceSequences(wave, accepted(wave.rows));
}
