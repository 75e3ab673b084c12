import { t } from '@teal/i18n';
import type { ValueType } from '@teal/model';
import { Zone } from '@teal/selection';
import {
  type Answers,
  CellError,
  cellText,
  ColumnSurvey,
  type Convention,
  type Layout,
  type Question,
  readCell,
  type SheetCell,
  type SheetRow,
  type ValueKind,
} from '@teal/sheets';
import { isFloat } from '../../value-text.js';
import { ABSENT, type FileRow, type Given } from '../file-row.js';
import { storedText } from '../given-values.js';
import { isLinks } from '../mapping/targets.js';
import type { ImportColumn } from '../recipe.js';
import { Instants } from './instants.js';

const AS_TEXT: Convention = { kind: 'text' };

function valueKind(type: ValueType): ValueKind {
  switch (type.widget) {
    case 'decimal':
      return isFloat(type) ? 'float' : 'decimal';
    case 'timestamptz':
      return 'instant';
    case 'integer':
    case 'boolean':
    case 'date':
    case 'time':
    case 'timestamp':
      return type.widget;
    default:
      return 'text';
  }
}

function holdsEmptyText({ widget, choices }: ValueType): boolean {
  return choices ? choices.includes('') : widget === 'text' || widget === 'textarea' || widget === 'code';
}

/** Whether a cell could be a key. A number can in any spelling, so that one stray dot does not turn keys into labels. */
function looksLikeKey(type: ValueType, cell: SheetCell): boolean {
  const text = cellText(cell)?.trim();
  if (!text || (typeof cell !== 'string' && valueKind(type) !== 'text')) return true;
  return valueKind(type) === 'text' ? storedText(type, text) !== undefined : !/\p{L}{2}|^\p{L}/u.test(text);
}

export interface Settled {
  readonly questions: readonly Question[];
  /** Takes the cells of the columns that are imported. */
  read(row: SheetRow): FileRow;
}

/** Finds how a file spells its values, and whether its references are keys or labels. */
export class Survey {
  private readonly surveys: ColumnSurvey[];
  private readonly labelled = new Set<number>();

  constructor(
    private readonly columns: readonly ImportColumn[],
    layout: Layout,
  ) {
    this.surveys = columns.map(
      (column) =>
        new ColumnSurvey(
          column.heading,
          column.heading,
          isLinks(column) ? 'text' : valueKind(column.type),
          layout,
        ),
    );
    for (const column of columns)
      if (column.reference && !column.reference.by && (column.type.textual || isLinks(column)))
        this.labelled.add(column.place);
  }

  /** Gives the row with only the cells that are imported. */
  see({ number, cells: all, fault }: SheetRow): SheetRow {
    const cells = this.columns.map(({ index, place, reference, type, field }) => {
      const cell = all[index];
      // A question quotes a value.
      if (fault === undefined && !field?.secret) this.surveys[place]?.see(cell, number);
      if (reference && !reference.by && !this.labelled.has(place) && !looksLikeKey(type, cell))
        this.labelled.add(place);
      return cell;
    });
    return { number, cells, fault };
  }

  settle(answers: Answers): Settled {
    const settled = this.surveys.map((survey, place) =>
      this.labelled.has(place) ? { convention: AS_TEXT, questions: [] } : survey.settle(answers),
    );
    const zone = answers.zone === undefined ? undefined : Zone.named(answers.zone);
    const instants = new Instants(zone);
    const labels = this.labelled.size > 0 ? [...this.labelled] : undefined;

    const valueOf = ({ type, place }: ImportColumn, cell: SheetCell): Given => {
      const convention = settled[place]?.convention ?? AS_TEXT;
      const text = readCell(cell, convention);
      if (text === undefined) return ABSENT;
      if (text === null || (text === '' && !holdsEmptyText(type))) return null;
      return convention.kind === 'instant' ? instants.of(text) : text;
    };

    const read = ({ number, cells, fault }: SheetRow): FileRow => {
      const values: Given[] = [];
      const row: FileRow = {
        number,
        values,
        labels,
        faults: fault === undefined ? undefined : [[null, fault]],
      };
      for (const column of this.columns) {
        try {
          values.push(valueOf(column, cells[column.place]));
        } catch (error) {
          if (!(error instanceof CellError)) throw error;
          values.push(cellText(cells[column.place]));
          (row.faults ??= []).push([column.place, error.message]);
        }
      }
      return row;
    };

    return {
      questions: [...settled.flatMap(({ questions }) => questions), ...(zone ? [] : this.whichZone())],
      read,
    };
  }

  private whichZone(): Question[] {
    const survey = this.surveys.find(({ zoneless }) => zoneless);
    if (!survey?.zoneless) return [];
    const text = `${survey.describe(survey.zoneless)} ${t`In which time zone is that?`}`;
    return [{ id: 'zone', text, choices: [{ value: 'UTC', label: 'UTC' }] }];
  }
}
