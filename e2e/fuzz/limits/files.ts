import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { CHUNKED, file, type Limit, members, MIB, model, times } from './limit.js';

const LABEL = `${model('shelf')}/files?field=label&name=label.txt`;

export const importing = (content: string | Uint8Array, headers = {}) =>
  file(`${model('item')}/imports?name=items`, content, headers);

export const FILE_LIMITS: Limit[] = [
  {
    ...{ name: 'bytes in an upload', most: 25 * MIB, far: 200 * MIB, status: 422, says: 'larger than 25' },
    request: (size) => file(LABEL, Buffer.alloc(size)),
  },
  {
    ...{
      name: 'bytes in an upload of unknown length',
      most: 25 * MIB,
      far: 200 * MIB,
      status: 422,
      says: 'larger than 25',
    },
    request: (size) => file(LABEL, Buffer.alloc(size), CHUNKED),
  },
  {
    ...{ name: 'columns in a CSV file', most: 1600, far: 1_500_000, status: 400, says: '1,600 columns' },
    request: (size) =>
      importing(`${times(size, (index) => `k${index}`).join()}\n${times(size, () => 1).join()}\n`),
  },
  {
    ...{ name: 'keys in JSON Lines', most: 1600, far: 1_200_000, status: 400, says: '1,600 columns' },
    request: (size) => importing(`${JSON.stringify(members(size, 1))}\n`),
  },
];

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const relations = (type: string, target: string) =>
  `<Relationships><Relationship Id="r1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;

export function workbookWithSheet(sheet: Buffer): Promise<Buffer> {
  const zip = new ZipFile();
  const book = `<workbook xmlns:r="${RELATIONS}"><sheets><sheet name="Rows" sheetId="1" r:id="r1"/></sheets></workbook>`;
  zip.addBuffer(Buffer.from(relations('officeDocument', 'xl/workbook.xml')), '_rels/.rels');
  zip.addBuffer(Buffer.from(book), 'xl/workbook.xml');
  zip.addBuffer(Buffer.from(relations('worksheet', 'sheet.xml')), 'xl/_rels/workbook.xml.rels');
  zip.addBuffer(sheet, 'xl/sheet.xml');
  zip.end();
  return buffer(zip.outputStream);
}
