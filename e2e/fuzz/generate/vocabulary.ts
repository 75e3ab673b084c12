import { awkwardText, awkwardValue } from './awkward.js';
import type { Dice } from './dice.js';
import type { Facts, Survey } from './survey.js';

const words = (text: string): string[] => text.split(' ');

const COMMON = words('exact in isnull isempty gt lte range');
const TEXT = words('iexact contains icontains startswith iendswith regex iregex search');
const DATE = words('year month day within');
const LOOKUPS = {
  ...{ text: TEXT, textarea: TEXT, date: DATE, timestamp: DATE, timestamptz: DATE },
  array: words('has contains contained_by overlap len icontains'),
  json: words('contains contained_by has_key has_keys has_any_keys icontains'),
  code: words('contains contained_by overlap fully_lt adjacent_to choice'),
};
const OPERANDS = {
  ...{ isnull: ['true', 'false'], isempty: ['true', 'false'], within: ['today', 'past_7_days', 'this_year'] },
  ...{ year: ['2024', '1', '9999'], month: ['2', '12'], day: ['1', '31'], len: ['0', '2'] },
};

/** Makes what the document calls a mere string or object, by the name that it stands under. */
export class Vocabulary {
  constructor(
    private readonly dice: Dice,
    private readonly survey: Survey,
    readonly facts: Facts,
    /** The share of values that are awkward instead of real. */
    private readonly oddness: number,
  ) {}

  of(key: string | undefined): Vocabulary {
    return new Vocabulary(this.dice, this.survey, this.survey.get(key) ?? this.facts, this.oddness);
  }

  /** Undefined for a name that it has no words for. */
  text(name: string): string | undefined {
    const { dice, facts } = this;
    const makers = new Map<string, () => string | undefined>([
      ['id ids except copyOf after row value', () => dice.pick(facts.ids)],
      ['hidden readOnly key column target leaveOut columns', () => this.field()],
      ['field', () => (dice.chance(0.5) && dice.pick(this.relations())?.name) || this.field()],
      ['facet', () => dice.pick(facts.filters) ?? this.path().path],
      ['o', () => dice.several(1, 3, () => dice.pick(['', '-']) + this.path().path).join()],
      ['q', () => dice.several(1, 3, () => this.operand(this.field())).join(' ')],
      ['where rows', () => this.condition(2)],
      ['cursor', () => dice.pick(facts.cursors)?.cursor ?? '1'],
      ['model first', () => facts.key],
      [
        'tz timeZone',
        () => dice.pick(['UTC', 'Asia/Kolkata', 'Pacific/Apia', 'EST', '+05:00', 'Etc/GMT+12']),
      ],
      [
        'rights scope',
        () => dice.pick(['view', 'add', 'change', 'delete', 'approve:empty', 'manage-people']),
      ],
      ['from until expiresAt', () => dice.pick(['2024-03-01', '2999-01-01T00:00:00+01:00'])],
      ['query', () => new URLSearchParams([this.filter(), ['o', this.field()]]).toString()],
      [
        'initial',
        () =>
          new URLSearchParams(
            dice.several(1, 3, () => this.field()).map((field) => [field, this.operand(field)]),
          ).toString(),
      ],
      ['picker', () => this.picker()],
      ['delimiter', () => dice.pick([...',;"\n\0é'])],
    ]);
    const make = [...makers].find(([names]) => words(names).includes(name))?.[1];
    return make && (this.isOdd() ? awkwardText(dice) : make());
  }

  /** The way into a form's inlines. */
  place(): string[] {
    const inline = this.dice.pick(this.facts.inlines);
    if (!inline) return [];
    const child = this.of(inline.model);
    if (this.dice.chance(0.4)) return [inline.name];
    return [inline.name, child.text('id') ?? '', ...(this.dice.chance(0.3) ? child.place() : [])];
  }

  values(): Record<string, unknown> {
    const { dice, facts } = this;
    const open = facts.fields.filter(({ key }) => !key || dice.chance(0.3));
    const entries = dice
      .several(1, 2, () => dice.pick(open)?.name ?? this.field())
      .map((name) => [name, this.value(name)]);
    for (const { name, target } of facts.links.filter(() => dice.chance(0.5))) {
      const ids = () => dice.several(0, 2, () => this.of(target).text('id'));
      entries.push([name, dice.chance(0.5) ? ids() : { add: ids(), remove: ids() }]);
    }
    return Object.fromEntries(entries);
  }

  filter(): [string, string] {
    const { path, lookup, operands } = this.comparison();
    return [`${path}__${lookup}`, operands.join()];
  }

  private relations(): { name: string; target?: string }[] {
    return [...this.facts.fields, ...this.facts.links].filter(({ target }) => target);
  }

  private isOdd(): boolean {
    return this.dice.chance(this.oddness);
  }

  private field(): string {
    return this.dice.pick([...this.facts.fields, ...this.facts.links]).name;
  }

  private value(field: string): unknown {
    const { dice, facts } = this;
    if (dice.chance(Math.min(2 * this.oddness, 0.6))) return awkwardValue(dice);
    const real = dice.pick(facts.rows.filter((row) => row[field] !== null))?.[field] ?? '1';
    return Array.isArray(real) && this.isOdd() ? [...real, awkwardValue(dice)] : real;
  }

  private operand(field: string): string {
    const value = this.value(field);
    return typeof value === 'string' ? value : JSON.stringify(value).replace(/^\[|\]$/g, '');
  }

  private path(): { path: string; field: string; owner: Vocabulary } {
    const field = this.field();
    const target = this.relations().find(({ name }) => name === field)?.target;
    if (!target || this.dice.chance(0.5)) return { path: field, field, owner: this };
    const rest = this.of(target).path();
    return { ...rest, path: `${field.replace(/_id$/, '')}.${rest.path}` };
  }

  private comparison(): { path: string; lookup: string; operands: string[] } {
    const { dice } = this;
    const { path, field, owner } = this.path();
    const own = LOOKUPS[owner.facts.fields.find(({ name }) => name === field)?.widget];
    const lookup = dice.pick(own && dice.chance(0.6) ? own : COMMON);
    const operand = () =>
      OPERANDS[lookup] && !this.isOdd() ? dice.pick(OPERANDS[lookup]) : owner.operand(field);
    return {
      path,
      lookup,
      operands: ['in', 'range'].includes(lookup) ? [operand(), operand()] : [operand()],
    };
  }

  private condition(depth: number): string {
    const { dice } = this;
    if (depth > 0 && dice.chance(0.3))
      return `${dice.pick(['', 'not '])}(${this.condition(depth - 1)} ${dice.pick(['and', 'or'])} ${this.condition(depth - 1)})`;
    const { path, lookup, operands } = this.comparison();
    const literals = operands.map((text) =>
      dice.chance(0.1)
        ? dice.pick([text, 'today-30d', 'now+3h', '$user.id', '$user.shelf'])
        : `"${text.replace(/["\\]/g, '\\$&')}"`,
    );
    if (lookup.startsWith('is') && dice.chance(0.8)) return `${path} is ${lookup.slice(2)}`;
    const operator = { exact: dice.pick(['=', '!=']), gt: '>', lte: '<=', icontains: '~' }[lookup] ?? lookup;
    return `${path} ${operator} ${literals.length > 1 ? `(${literals.join()})` : literals[0]}`;
  }

  private picker(): string {
    const [model, field] = this.dice.pick(
      [...this.survey.values()].flatMap(({ key, fields, links }) =>
        [...fields, ...links]
          .filter(({ target }) => target === this.facts.key)
          .map(({ name }) => [key, name]),
      ),
    ) ?? [this.facts.key, this.field()];
    return new URLSearchParams({ model, field, id: this.of(model).text('id') ?? '' }).toString();
  }
}
