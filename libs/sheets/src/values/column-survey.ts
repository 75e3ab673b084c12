import { currentTexts, formatNumber, t, tAs } from '@teal/i18n';
import { unreadable } from '../limits.js';
import type { Answers, Question } from '../question.js';
import type { Layout, SheetCell } from '../read/sheet.js';
import { type Convention, isDated, ISO_MOMENT, isNumeric, SERIAL, type ValueKind } from './convention.js';
import { DATE_ORDERS, type DateOrder, type Moment, readMoment } from './dates.js';
import { DECIMAL_SIGNS, type DecimalSign, readNumber } from './numbers.js';

const CENTURIES = ['1930', '2000', '1900'] as const;

interface Example {
  readonly row: number;
  readonly text: string;
}

/** Which of some conventions a column's values allow. */
class Evidence<Choice extends string> {
  /** The first value whose meaning depends on the choice. */
  doubtful: Example | undefined;
  private allowed: readonly Choice[];

  constructor(readonly choices: readonly Choice[]) {
    this.allowed = choices;
  }

  /** `meanings` are the value's by each choice. One that has none is a fault of its row, and tells nothing. */
  see(example: Example, meanings: readonly (string | undefined)[]): void {
    const different = new Set(meanings.filter((meaning) => meaning !== undefined)).size;
    if (different > 1) this.doubtful ??= example;
    if (different > 0) this.allowed = this.allowed.filter((choice) => meanings[this.choices.indexOf(choice)]);
  }

  /** An answer for this column comes first, then what the values show, then an answer for all columns. */
  settle(topic: string, name: string, answers: Answers): Choice | undefined {
    const [own, general] = [`${topic}:${name}`, topic].map((id) => {
      const choice = this.choices.find((each) => each === answers[id]);
      if (answers[id] !== undefined && !choice)
        throw unreadable(t`The answer to "${id}" is one of: ${this.choices.join(', ')}.`);
      return choice;
    });
    return own ?? (this.allowed.length === 1 ? this.allowed[0] : this.doubtful && general);
  }

  /** The choices to ask about. Where the values contradict each other, that is all of them. */
  open(): readonly Choice[] {
    return this.allowed.length > 0 ? this.allowed : this.choices;
  }
}

function dayInWords({ year, shortYear, month, day }: Moment): string {
  const name = new Date(Date.UTC(2000, month - 1)).toLocaleString(currentTexts().language, {
    month: 'long',
    calendar: 'gregory',
    timeZone: 'UTC',
  });
  const years = shortYear ? `’${String(year).padStart(2, '0')}` : year;
  return tAs('day, name of the month and year')`${day} ${name} ${years}`;
}

const READ_AS: Record<DateOrder, (day: string) => string> = {
  'day-first': (day) => t`${day}, with the day first`,
  'month-first': (day) => t`${day}, with the month first`,
  'year-first': (day) => t`${day}, with the year first`,
};

/** Looks at a column's values to find how it spells them, and what stays open. */
export class ColumnSurvey {
  /** The first date and time that names no zone, in a column that needs one. */
  zoneless: Example | undefined;
  private readonly decimals = new Evidence<DecimalSign>(DECIMAL_SIGNS);
  private readonly orders = new Evidence<DateOrder>(DATE_ORDERS);
  private readonly centuries = new Evidence(CENTURIES);
  private hasCommas = false;

  constructor(
    /** What the questions' ids call the column. */
    private readonly name: string,
    readonly heading: string,
    private readonly kind: ValueKind,
    private readonly layout: Layout,
  ) {}

  see(cell: SheetCell, row: number): void {
    if (cell === null || cell === undefined) return;
    if (isDated(this.kind)) {
      if (typeof cell === 'string' || cell.type !== 'error')
        this.seeDate({ row, text: (typeof cell === 'string' ? cell : cell.text).trim() });
    } else if (typeof cell === 'string' && isNumeric(this.kind) && /[.,．，]/.test(cell)) {
      this.hasCommas ||= /[,，]/.test(cell);
      const meanings = DECIMAL_SIGNS.map((sign) => readNumber(cell, sign));
      this.decimals.see({ row, text: cell }, meanings);
    }
  }

  settle(answers: Answers): { convention: Convention; questions: Question[] } {
    const { name, kind, layout, decimals, orders, centuries } = this;
    // Where commas part the fields, and in JSON, a point is the decimal sign: no locale writes 1.234 for 1234 there.
    const standard = !this.hasCommas && (layout.delimiter === ',' || layout.format === 'jsonl');
    const decimal =
      decimals.settle('decimal', name, answers) ?? (standard && decimals.doubtful ? 'point' : undefined);
    const order = orders.settle('dates', name, answers);
    const century = centuries.settle('century', name, answers);
    const questions = [
      !decimal &&
        this.ask('decimal', decimals, t`Which number is that?`, (text, sign) => {
          const number = readNumber(text, sign);
          return (
            number &&
            (sign === 'point' ? t`${number}, with a decimal point` : t`${number}, with a decimal comma`)
          );
        }),
      !order &&
        this.ask('dates', orders, t`Which day is that?`, (text, each) => {
          const moment = readMoment(text, each);
          return moment && READ_AS[each](dayInWords(moment));
        }),
      !century &&
        this.ask(
          'century',
          centuries,
          t`Which years are meant?`,
          (_, first) => tAs('a range of years')`${first} to ${Number(first) + 99}`,
        ),
    ];
    return {
      convention: { kind, decimal, order, century: century && Number(century), epoch: layout.epoch },
      questions: questions.flatMap((question) => question || []),
    };
  }

  describe({ row, text }: Example): string {
    return t`"${this.heading}" has ${text} in row ${formatNumber(row)}.`;
  }

  private seeDate(example: Example): void {
    const { text } = example;
    const iso = ISO_MOMENT.exec(text);
    let zoneless = iso ? !iso[1] && !iso[2] : SERIAL.test(text);
    if (!iso && !zoneless) {
      const moments = DATE_ORDERS.map((order) => readMoment(text, order));
      const meanings = moments.map((each) => each && `${each.year} ${each.month} ${each.day}`);
      this.orders.see(example, meanings);
      if (moments.some((each) => each?.shortYear)) this.centuries.see(example, CENTURIES);
      zoneless = moments.some((each) => each && !each.zone);
    }
    if (zoneless && this.kind === 'instant') this.zoneless ??= example;
  }

  private ask<Choice extends string>(
    topic: string,
    evidence: Evidence<Choice>,
    question: string,
    label: (text: string, choice: Choice) => string | undefined,
  ): Question | undefined {
    const { doubtful } = evidence;
    if (!doubtful) return undefined;
    const choices = evidence.open().flatMap((value) => {
      const words = label(doubtful.text, value);
      return words === undefined ? [] : { value, label: words };
    });
    return { id: `${topic}:${this.name}`, text: `${this.describe(doubtful)} ${question}`, choices };
  }
}
