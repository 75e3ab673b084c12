import type { ReactNode } from 'react';
import type { WidgetProps } from 'teal-admin/ui';
import './stars.css';

const RATINGS = [1, 2, 3, 4, 5];

export function Stars({ rating }: { rating: number }): ReactNode {
  return (
    <span className="star-row" role="img" aria-label={`${rating} of 5`}>
      {RATINGS.map((each) => (each <= rating ? '★' : '☆'))}
    </span>
  );
}

/** Radio buttons underneath, so the arrow keys work. */
export function StarsWidget({ value, onChange, inputProps }: WidgetProps): ReactNode {
  const rating = Number(value);
  return (
    <div className="star-choice" role="radiogroup" {...inputProps}>
      {RATINGS.map((each) => (
        <label key={each} data-lit={each <= rating || undefined}>
          <span aria-hidden>{each <= rating ? '★' : '☆'}</span>
          <input
            type="radio"
            name={inputProps.id}
            aria-label={`${each} of 5`}
            checked={each === rating}
            onChange={() => onChange(each)}
          />
        </label>
      ))}
    </div>
  );
}
