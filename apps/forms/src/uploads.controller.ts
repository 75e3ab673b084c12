import { Controller, Inject } from '@nestjs/common';
import type { FileStorage } from '@teal/admin';
import { fileField, findPlace, uploadPurpose } from '@teal/editing';
import { newFileKey, sniff, storeUpload } from '@teal/files';
import { plural, t } from '@teal/i18n';
import { FieldErrors, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, receiveFile, STORAGE } from '@teal/service';

const size = (bytes: number): string =>
  bytes % 2 ** 20 === 0 ? t`${bytes / 2 ** 20} MiB` : plural(bytes, '{n} byte', '{n} bytes');

@Controller()
export class UploadsController {
  constructor(@Inject(STORAGE) private readonly storage: FileStorage) {}

  @Handles('uploadFile')
  async upload({ access, admin, data, ledger, query, request }: Call<'uploadFile'>): Answer<'uploadFile'> {
    const place = await data.read((session) => findPlace(session, access, admin, query));
    await place.require(place.row ? 'change' : 'add');
    const { name, field, writable, rules } = await fileField(place, query.field);
    const refuse = (message: string): TealError => FieldErrors.of([name], message);
    if (!writable) throw refuse(t`This field is read-only.`);
    const key = newFileKey(query.name, field.type.maxLength);
    if (rules.accept && !rules.accept.some((ending) => key.toLowerCase().endsWith(ending.toLowerCase())))
      throw refuse(t`Choose a file that ends in ${rules.accept.join(', ')}.`);
    const tooLarge = (): TealError => refuse(t`The file is larger than ${size(rules.maxBytes)}.`);
    const { imageType, content } = await sniff(receiveFile(request, rules.maxBytes, tooLarge));
    if (rules.image && !imageType) throw refuse(t`This is no PNG, JPEG, GIF or WebP image.`);
    const upload = { key, accountId: access.actor.id, field: uploadPurpose(access.site, place.model, field) };
    await storeUpload(ledger, this.storage, upload, content);
    return { value: key };
  }
}
