import { useMutation } from '@tanstack/react-query';
import type { ImportDescription, ImportSettings } from '@teal/contracts';
import { changeImport } from './importApi';

export interface Settings {
  /** With the changes that the server has not yet answered. */
  settings: ImportSettings;
  change: (changes: ImportSettings) => void;
  pending: boolean;
  error: Error | null;
}

export interface SettingsProps extends Pick<Settings, 'settings' | 'change'> {
  upload: ImportDescription;
}

export function useSettings(key: string, upload: ImportDescription): Settings {
  const saving = useMutation({
    mutationFn: (next: ImportSettings) => changeImport(key, upload.id, next),
    // One after the other, so that the last change is the one that stays.
    scope: { id: upload.id },
  });
  const settings = saving.isPending ? saving.variables : upload.settings;
  return {
    settings,
    change: (changes) => saving.mutate({ ...settings, ...changes }),
    pending: saving.isPending,
    error: saving.error,
  };
}
