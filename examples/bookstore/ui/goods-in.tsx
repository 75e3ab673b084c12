import { type ReactNode, useState } from 'react';
import { Button, Errors, Group, href, Stack, Table, TextInput, useRows, useSubmit } from 'teal-admin/ui';
import type { receive } from '../admin/goods-in.js';

const BOOKS = 'catalogue.book';
const SOLD_OUT = { status__exact: 'published', inStock__exact: false, limit: 8, columns: ['title', 'isbn'] };

export default function GoodsIn(): ReactNode {
  const [isbn, setIsbn] = useState('');
  const { submit, pending, error } = useSubmit<typeof receive>([BOOKS, 'receive']);
  const soldOut = useRows(BOOKS, SOLD_OUT).data?.rows ?? [];
  return (
    <Stack width="medium">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void submit({ isbn }).then((done) => done && setIsbn(''));
        }}
      >
        <Stack width="narrow">
          <Errors error={error} except={['isbn']} />
          <TextInput
            label="ISBN"
            help="Scan or type it, and the book is back in stock."
            error={error?.errors.get('isbn')?.join(' ')}
            autoFocus
            value={isbn}
            onChange={setIsbn}
          />
          <Group>
            <Button look="primary" type="submit" loading={pending}>
              Receive
            </Button>
          </Group>
        </Stack>
      </form>
      {soldOut.length > 0 && (
        <Table label="Sold out">
          <thead>
            <tr>
              <th>Sold out</th>
              <th>ISBN</th>
            </tr>
          </thead>
          <tbody>
            {soldOut.map(({ id, label, values }) => (
              <tr key={id}>
                <td>
                  <a href={href.row(BOOKS, id ?? '')}>{label}</a>
                </td>
                <td>{values.isbn}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Stack>
  );
}
