import type { Shape, Wire } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { Badge } from './Badge';
import { formatTime } from './formatTime';
import { localDate } from './localDate';
import { localNumber } from './localNumber';
import { instantToLocal, zoneName } from './localTime';
import classes from './Value.module.css';

const TEXT: Shape = { widget: 'text' };

function exactTime(widget: Shape['widget'], text: string): string {
  if (widget !== 'timestamptz') return localDate(text.replace(/(?<=\d)T/, ' '));
  const local = instantToLocal(text);
  return local === text ? text : `${localDate(local)} ${zoneName()}`;
}

interface Props {
  shape: Shape | undefined;
  value: Wire;
  /** Times in full, where a difference of a microsecond has to show. */
  exact?: boolean;
}

/** Any value, for reading. NULL, empty text, an empty array and JSON null each look different. */
export function Value({ shape = TEXT, value, exact = false }: Props): ReactNode {
  if (value === null) return <span className={classes.null}>{'NULL'}</span>;
  if (value === '') return <span className={classes.empty}>{t`empty text`}</span>;
  if (typeof value === 'boolean')
    return <span className={value ? classes.yes : classes.no}>{value ? t`Yes` : t`No`}</span>;
  if (Array.isArray(value)) {
    if (value.length === 0) return <span className={classes.empty}>{t`empty list`}</span>;
    return value.map((item, index) => {
      const shown = Array.isArray(item) ? (
        JSON.stringify(item)
      ) : (
        <Value shape={shape.element} value={item} exact={exact} />
      );
      return (
        <span key={index} className={classes.element}>
          {shape.element?.widget === 'choice' ? shown : <Badge>{shown}</Badge>}
          <wbr />
        </span>
      );
    });
  }

  const text = String(value);
  switch (shape.widget) {
    case 'choice':
      return <Badge place={shape.choices?.indexOf(text)}>{text}</Badge>;
    case 'integer':
    case 'decimal':
      return localNumber(text);
    case 'date':
    case 'timestamp':
    case 'timestamptz': {
      const full = exactTime(shape.widget, text);
      return exact ? full : <time title={full}>{formatTime(shape.widget, text)}</time>;
    }
    case 'json':
    case 'uuid':
    case 'binary':
    case 'code':
      return <code>{text}</code>;
    default:
      return text;
  }
}
