import { Controller, Inject } from '@nestjs/common';
import type { FileStorage } from '@teal/admin';
import { fileField, findPlace, readFormPage, readInlinePage, readListForms } from '@teal/editing';
import { fileNameOf, sniff } from '@teal/files';
import { t } from '@teal/i18n';
import { toWire } from '@teal/model';
import { TealError } from '@teal/platform';
import { type Answer, type Call, Handles, sendFile, STORAGE } from '@teal/service';

@Controller()
export class FormController {
  constructor(@Inject(STORAGE) private readonly storage: FileStorage) {}

  @Handles('getForm')
  form({ access, admin, data, query, signal }: Call<'getForm'>): Answer<'getForm'> {
    return data.read((session) => readFormPage(session, access, admin, query), { signal });
  }

  @Handles('getInline')
  inline({ access, admin, data, query, signal }: Call<'getInline'>): Answer<'getInline'> {
    return data.read((session) => readInlinePage(session, access, admin, query), { signal });
  }

  @Handles('getListForms')
  listForms({ access, admin, data, body, signal }: Call<'getListForms'>): Answer<'getListForms'> {
    return data.read((session) => readListForms(session, access, admin, body.ids), { signal });
  }

  @Handles('downloadFile')
  async download({
    access,
    admin,
    data,
    query,
    signal,
    reply,
  }: Call<'downloadFile'>): Answer<'downloadFile'> {
    const place = await data.read((session) => findPlace(session, access, admin, query), { signal });
    const { field } = await fileField(place, query.field);
    const key = field.secret ? '' : String(toWire(field.type, place.row?.get(field.column) ?? null));
    const name = fileNameOf(key);
    const stored = name === undefined ? undefined : await this.storage.open(key);
    if (name === undefined || !stored)
      throw new TealError('not-found', t`This field holds no file, or its file is gone.`);
    const { imageType, content } = await sniff(stored);
    return sendFile(reply, { name, content, type: imageType, inline: imageType !== undefined });
  }
}
