import type { ReactNode } from 'react';
import { Errors, href, Loading, useRows } from 'teal-admin/ui';
import { Stars } from './stars.js';

const REVIEWS = 'catalogue.review';

export default function LatestReviews(): ReactNode {
  const { data, error } = useRows(REVIEWS, { o: '-createdAt', limit: 4, columns: ['headline', 'rating'] });
  if (!data) return error ? <Errors error={error} /> : <Loading />;
  if (data.rows.length === 0) return <p>Nobody has written one yet.</p>;
  return (
    <ul>
      {data.rows.map(({ id, label, values }) => (
        <li key={id} style={{ paddingBlock: 3 }}>
          <Stars rating={Number(values.rating)} /> <a href={href.row(REVIEWS, id ?? '')}>{label}</a>
        </li>
      ))}
    </ul>
  );
}
