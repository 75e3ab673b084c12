import { useMutation } from '@tanstack/react-query';
import type { ImportDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { useState } from 'react';
import { request } from '../api/request';
import { importHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { carriedSettings } from './carriedSettings';
import { changeImport, importPath, isReady, keepImport, runImport } from './importApi';
import { uploadImport } from './uploadImport';

export interface Uploading {
  send: (file: File) => void;
  /** What is going on, while something is. */
  progress: string | undefined;
  error: Error | null;
}

/** Gives the mended file the old one's settings and its dry run. */
async function takeOver(key: string, old: ImportDescription, upload: ImportDescription): Promise<void> {
  const settled = await changeImport(key, upload.id, carriedSettings(old, upload));
  if (isReady(settled)) await runImport(key, settled, true);
  // A file that was imported stays, for its report.
  if (old.run?.dryRun !== false) await request<'deleteImport'>('DELETE', importPath(key, old.id));
}

/** Uploads a file and goes to its page. `old` is the import that it mends. */
export function useUploading(key: string, old?: ImportDescription): Uploading {
  const [share, setShare] = useState(0);
  const upload = useMutation({
    async mutationFn(file: File) {
      setShare(0);
      const sent = keepImport(await uploadImport(key, file, setShare));
      // The file has arrived, so whatever of this fails can be done on its page.
      if (old) await takeOver(key, old, sent).catch(() => undefined);
      return sent;
    },
  });
  const onSuccess = ({ id }: ImportDescription): void =>
    navigate(importHref(key, id), { replace: old !== undefined && old.run?.dryRun !== false });
  const progress = share < 1 ? t`Uploading, ${Math.floor(share * 100)}%` : t`Reading the file…`;
  return {
    send: (file) => void (upload.isPending || upload.mutate(file, { onSuccess })),
    progress: upload.isPending ? progress : undefined,
    error: upload.error,
  };
}
