import { useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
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
        {data?.allowed === false
          ? t`This row cannot be deleted.`
          : t`This row will be deleted when you save.`}
      </strong>
      {data ? (
        <Consequences preview={data} deferred />
      ) : (
        <p className={layout.muted}>
          {error ? t`What goes with it is unknown. ${error.message}` : t`Finding what goes with it…`}
        </p>
      )}
    </div>
  );
}
