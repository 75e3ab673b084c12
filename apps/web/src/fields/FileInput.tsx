import { Button, CloseButton } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import type { FormField, Wire } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useRef } from 'react';
import { ApiError } from '../api/ApiError';
import type { Place } from '../drafts/place';
import type { WidgetProps } from '../widgets/WidgetProps';
import classes from './Field.module.css';
import { fileName } from './fileName';
import { StoredFile } from './StoredFile';
import { previewOf, useUpload } from './useUpload';

interface Props extends WidgetProps {
  field: FormField;
  place: Place;
  stored: Wire | undefined;
}

function reasonOf(error: Error): string {
  return (error instanceof ApiError && [...error.errors.values()].flat().join(' ')) || error.message;
}

export function FileInput({ field, place, stored, entry, onChange, input }: Props): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const upload = useUpload(field, place, onChange);
  const value = typeof entry === 'string' ? entry : '';
  const preview = previewOf(value);
  const isImage = field.control === 'image';
  const choose = isImage ? t`Choose image` : t`Choose file`;

  function send(files: FileList | null): void {
    const file = files?.[0];
    if (file && !upload.isPending) upload.mutate(file);
  }

  return (
    <>
      <div
        className={classes.upload}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          send(event.dataTransfer.files);
        }}
      >
        {value !== '' && value === stored && <StoredFile field={field} place={place} value={value} />}
        {value !== '' && value !== stored && (
          <span className={classes.file}>
            {preview && <img src={preview} alt="" />}
            <span>{fileName(value)}</span>
          </span>
        )}
        <input
          ref={chooser}
          id={input.id}
          type="file"
          hidden
          aria-label={input['aria-label']}
          accept={field.accept?.join(',') ?? (isImage ? 'image/*' : undefined)}
          onChange={({ target }) => {
            send(target.files);
            // Choosing the same file again is then a change too.
            target.value = '';
          }}
        />
        <Button
          ref={button}
          variant="default"
          leftSection={<IconUpload size={14} />}
          {...input.attributes.input}
          onClick={() => chooser.current?.click()}
        >
          {upload.isPending ? t`Uploading…` : value === '' ? choose : t`Replace`}
        </Button>
        {value !== '' && !field.required && (
          <CloseButton
            aria-label={t`Remove ${fileName(value)}`}
            title={isImage ? t`Remove the image` : t`Remove the file`}
            iconSize={16}
            onClick={() => {
              onChange('');
              button.current?.focus();
            }}
          />
        )}
      </div>
      {upload.error && (
        <p className={classes.error} role="alert">
          {reasonOf(upload.error)}
        </p>
      )}
    </>
  );
}
