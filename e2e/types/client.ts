import { createClient, type Row } from 'teal-admin/client';

const teal = createClient({ url: 'https://example.com/admin' });
const key = 'catalogue.book';

export const rows: Row[] = (await teal.listRows({ key, query: { limit: 5, trash: true, price__lt: 10 } }))
  .rows;
export const file: Response = await teal.exportRows({ key, query: { format: 'xlsx' } });
export const job: string = (
  await teal.startAction({ key, name: 'delete', body: { selection: { ids: [1] } } })
).job;
await teal.listModels();
await teal.uploadImport({ key, file: 'id\n1\n', query: { name: 'books.csv' } });

// @ts-expect-error A row needs its id.
await teal.getRow({ key });
// @ts-expect-error There is no such format.
await teal.exportRows({ key, query: { format: 'pdf' } });
// @ts-expect-error An action needs a selection.
await teal.startAction({ key, name: 'delete' });
// @ts-expect-error A list takes no body.
await teal.listRows({ key, body: {} });
// @ts-expect-error A facet must be named.
await teal.getFacet({ key });
// @ts-expect-error An upload needs its file.
await teal.uploadImport({ key, query: { name: 'books.csv' } });
