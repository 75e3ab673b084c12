import { IconFileSpreadsheet } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { FileButton } from './FileButton';
import classes from './Import.module.css';
import { LIMITS } from './limits';
import { useUploading } from './useUploading';

export function FileStep({ model }: { model: ModelDescription }): ReactNode {
  const uploading = useUploading(model.key);
  const [over, setOver] = useState(false);
  return (
    <div className={layout.medium}>
      <div
        className={classes.drop}
        data-over={over || undefined}
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          const file = event.dataTransfer.files[0];
          if (file) uploading.send(file);
        }}
      >
        <IconFileSpreadsheet size={32} aria-hidden />
        <h2 className={layout.heading}>{t`Drop a file of ${inSentence(model.labelPlural)} here`}</h2>
        <p className={layout.muted}>
          {t`CSV, Excel (.xlsx) or JSON Lines.`} {LIMITS}
        </p>
        <FileButton uploading={uploading} primary>{t`Choose a file`}</FileButton>
      </div>
      <FormErrors error={uploading.error} />
      <p
        className={layout.muted}
      >{t`Nothing changes yet: you first match the file’s columns to fields, and see in a dry run what would happen to each row. For a file to start from, export the list with all its fields.`}</p>
    </div>
  );
}
