import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { Consequences } from '../delete/Consequences';
import { type Place, placePath } from '../drafts/place';
import layout from '../page/layout.module.css';
import classes from './Inline.module.css';

export function DeletionPreview({ place }: { place: Place }): ReactNode {
  const path = placePath(place, 'inline/delete-preview');
  const { data, error } = useQuery({
    queryKey: ['rows', place.modelKey, 'delete-preview', path],
    queryFn: ({ signal }) => request<'previewInlineDelete'>('GET', path, { signal }),
    gcTime: 0,
  });
  return (
    <div className={classes.deletion} role="status">
      <strong>
        {data?.allowed === false ? 'This row cannot be deleted.' : 'This row will be deleted when you save.'}
      </strong>
      {data ? (
        <Consequences preview={data} deferred />
      ) : (
        <p className={layout.muted}>
          {error ? `What goes with it is unknown. ${error.message}` : 'Finding what goes with it…'}
        </p>
      )}
    </div>
  );
}
