import type { ImportDescription } from '@teal/contracts';
import { modelPath, withQuery } from '../api/paths';
import { apiHref, refusal, unreachable } from '../api/request';
import { checkSize } from './limits';

/** Sent with XMLHttpRequest, since `fetch` does not tell how much of a large file has gone. */
export function uploadImport(
  key: string,
  file: File,
  onProgress: (share: number) => void,
): Promise<ImportDescription> {
  checkSize(file);
  const path = withQuery(`${modelPath(key)}/imports`, new URLSearchParams({ name: file.name }));
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest();
    call.open('POST', apiHref(path));
    call.responseType = 'json';
    call.setRequestHeader('content-type', 'application/octet-stream');
    call.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 1);
    call.onerror = () => reject(unreachable());
    call.onload = () =>
      call.status < 300
        ? resolve(call.response as ImportDescription)
        : reject(refusal(path, call.status, call.response));
    call.send(file);
  });
}
