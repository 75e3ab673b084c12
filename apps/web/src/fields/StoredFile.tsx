import type { FormField } from '@teal/contracts';
import { type ReactNode, useState } from 'react';
import { apiHref } from '../api/request';
import { type Place, placePath } from '../drafts/place';
import classes from './Field.module.css';
import { fileName } from './fileName';
import { previewOf } from './useUpload';

interface Props {
  field: FormField;
  place: Place;
  value: string;
}

/** A link to the file that a row holds, with its picture if it is one. */
export function StoredFile({ field, place, value }: Props): ReactNode {
  const [broken, setBroken] = useState<string>();
  const href = apiHref(placePath(place, 'files', [['field', field.name]]));
  // A new file has the same address, under which the browser may still hold the old picture.
  const src = previewOf(value) ?? `${href}#${encodeURIComponent(value)}`;
  return (
    <a className={classes.file} href={href} download={fileName(value)}>
      {field.control === 'image' && broken !== value && (
        <img src={src} alt="" onError={() => setBroken(value)} />
      )}
      <span>{fileName(value)}</span>
    </a>
  );
}
