import { Button } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { type ReactNode, useRef } from 'react';
import { ENDINGS } from './limits';
import type { Uploading } from './useUploading';

interface Props {
  uploading: Uploading;
  primary?: boolean;
  children: string;
}

export function FileButton({ uploading, primary = false, children }: Props): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <>
      <input
        ref={chooser}
        type="file"
        hidden
        accept={ENDINGS}
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) uploading.send(file);
          // A mended file often has the same name, and choosing it must be a change too.
          target.value = '';
        }}
      />
      <Button
        variant={primary ? 'filled' : 'default'}
        leftSection={<IconUpload size={14} />}
        aria-live="polite"
        onClick={() => uploading.progress ?? chooser.current?.click()}
      >
        {uploading.progress ?? children}
      </Button>
    </>
  );
}
