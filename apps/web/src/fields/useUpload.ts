import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { FormField } from '@teal/contracts';
import { plural, t } from '@teal/i18n';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { type Place, placePath } from '../drafts/place';
import { AWAITED } from '../saving/awaited';
import { localNumber } from '../values/localNumber';

/** The picture of an image that was uploaded from this tab, as a `data:` address. */
export function previewOf(value: string): string | undefined {
  return queryClient.getQueryData<string>(['preview', value]);
}

function readAsAddress(file: File): Promise<string | undefined> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(typeof reader.result === 'string' ? reader.result : undefined);
    reader.readAsDataURL(file);
  });
}

function describeSize(bytes: number): string {
  if (bytes < 1024) return plural(bytes, '{n} byte', '{n} bytes');
  const size = (unit: number): string => localNumber(String(Number((bytes / unit).toFixed(1))));
  return bytes < 1024 ** 2 ? t`${size(1024)} KiB` : t`${size(1024 ** 2)} MiB`;
}

async function upload(field: FormField, place: Place, file: File): Promise<string> {
  // The server would refuse it too, but only after it had been sent.
  if (file.size > (field.maxBytes ?? Infinity))
    throw new Error(t`“${file.name}” is too large. The most is ${describeSize(field.maxBytes ?? 0)}.`);
  const path = placePath(place, 'files', [
    ['field', field.name],
    ['name', file.name],
  ]);
  const { value } = await request<'uploadFile'>('POST', path, { file });
  if (field.control === 'image') queryClient.setQueryData(['preview', value], await readAsAddress(file));
  return value;
}

/** `onUploaded` is called even if the input has been folded away by then. */
export function useUpload(
  field: FormField,
  place: Place,
  onUploaded: (value: string) => void,
): UseMutationResult<string, Error, File> {
  return useMutation({
    mutationKey: AWAITED,
    mutationFn: (file: File) => upload(field, place, file),
    onSuccess: (value) => onUploaded(value),
  });
}
