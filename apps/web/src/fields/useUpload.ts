import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { FormField } from '@teal/contracts';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { type Place, placePath } from '../drafts/place';
import { AWAITED } from '../saving/awaited';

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
  if (bytes < 1024) return `${bytes} bytes`;
  const [size, unit] = bytes < 1024 ** 2 ? [bytes / 1024, 'KiB'] : [bytes / 1024 ** 2, 'MiB'];
  return `${Number(size.toFixed(1))} ${unit}`;
}

async function upload(field: FormField, place: Place, file: File): Promise<string> {
  // The server would refuse it too, but only after it had been sent.
  if (file.size > (field.maxBytes ?? Infinity))
    throw new Error(`“${file.name}” is too large. The most is ${describeSize(field.maxBytes ?? 0)}.`);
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
