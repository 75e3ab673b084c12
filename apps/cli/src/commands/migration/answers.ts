import { select, text } from '@clack/prompts';
import type { Conversion } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import type { Questioner } from '@teal/schema';

type Pairs = readonly (readonly [string, string])[];

export interface AnswerOptions {
  readonly rename?: Pairs;
  readonly drop?: readonly string[];
  readonly fill?: Pairs;
  readonly up?: Pairs;
  readonly down?: Pairs;
  readonly replace?: Pairs;
}

type Flag = keyof AnswerOptions;

export function answered<T>(answer: T | symbol): T {
  if (typeof answer === 'symbol') throw new TealError('conflict', 'Cancelled; nothing was changed.');
  return answer;
}

/** Answers from the flags, or else from the person at the terminal. With neither it notes the question, and never guesses. */
export class Answers implements Questioner {
  private readonly unused: { flag: Flag; key: string; value: string }[];
  private readonly unanswered: string[] = [];
  private readonly oldTableNames = new Map<string, string>();

  constructor(
    { drop = [], ...options }: AnswerOptions,
    private readonly interactive: boolean,
  ) {
    this.unused = [
      ...drop.map((key) => ({ flag: 'drop' as const, key, value: '' })),
      ...(['rename', 'fill', 'up', 'down', 'replace'] as const).flatMap((flag) =>
        (options[flag] ?? []).map(([key, value]) => ({ flag, key, value })),
      ),
    ];
  }

  async renamed(
    kind: 'table' | 'column',
    gone: string,
    candidates: readonly string[],
  ): Promise<string | undefined> {
    const to = await this.findNewName(kind, gone, candidates);
    if (kind === 'table' && to !== undefined) this.oldTableNames.set(to, gone);
    return to;
  }

  async fill(column: string, needed: boolean): Promise<string | undefined> {
    const given = this.take('fill', column);
    if (given !== undefined || !needed) return given;
    if (this.interactive) {
      const message = `${column} is NOT NULL with no default. Which SQL expression fills the rows that exist, and those that the old release adds?`;
      return answered<string>(
        await text({ message, validate: (value) => (value?.trim() ? undefined : 'Give an expression.') }),
      );
    }
    this.unanswered.push(
      `${column} is NOT NULL with no default. Give the rows that exist a value with --fill '${column}=SQL', or give the column a default.`,
    );
    return undefined;
  }

  conversion(column: string): Conversion {
    return { up: this.take('up', column), down: this.take('down', column) };
  }

  replacement(type: string, value: string): string | undefined {
    return this.take('replace', `${type}.${value}`);
  }

  requireAllAnswered(): void {
    if (this.unanswered.length > 0)
      throw new TealError('conflict', [...this.unanswered, 'Nothing was written.'].join('\n'));
  }

  requireAllUsed(): void {
    const flags = this.unused.map(({ flag, key }) => `--${flag} ${key}`);
    if (flags.length > 0)
      throw new TealError(
        'usage',
        `No change in the entities goes with ${flags.join(', ')}; check the names. Nothing was written.`,
      );
  }

  private async findNewName(
    kind: string,
    gone: string,
    candidates: readonly string[],
  ): Promise<string | undefined> {
    const given = this.take('rename', gone);
    if (given !== undefined) {
      const to = candidates.find(
        (name) => name === given || `${gone.slice(0, gone.lastIndexOf('.'))}.${name}` === given,
      );
      if (to !== undefined) return to;
      throw new TealError(
        'usage',
        `${gone} cannot have become "${given}", which is not a new ${kind}${candidates.length > 0 ? `; the new ones are ${candidates.join(', ')}` : ''}.`,
      );
    }
    if (this.take('drop', gone) !== undefined || candidates.length === 0) return undefined;
    if (this.interactive) {
      const options = [
        ...candidates.map((name) => ({ value: name, label: `It is now ${name}` })),
        { value: '', label: 'Drop it, with its data' },
      ];
      return (
        answered<string>(
          await select({ message: `The ${kind} ${gone} has gone. Was it renamed?`, options }),
        ) || undefined
      );
    }
    this.unanswered.push(
      `The ${kind} ${gone} has gone, and ${candidates.join(', ')} ${candidates.length > 1 ? 'are' : 'is'} new. Keep its data with --rename ${gone}=${candidates.length > 1 ? 'NAME' : candidates[0]}, or lose it with --drop ${gone}.`,
    );
    return undefined;
  }

  /** A column of a renamed table may be named with either of the table's names. */
  private take(flag: Flag, key: string): string | undefined {
    const dot = key.lastIndexOf('.');
    const old = dot < 0 ? undefined : this.oldTableNames.get(key.slice(0, dot));
    const keys = [key, ...(old === undefined ? [] : [old + key.slice(dot)])];
    const index = this.unused.findIndex((each) => each.flag === flag && keys.includes(each.key));
    return index < 0 ? undefined : this.unused.splice(index, 1)[0]?.value;
  }
}
