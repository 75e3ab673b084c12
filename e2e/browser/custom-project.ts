export const SHOP_SQL = `
  CREATE TABLE item (id serial PRIMARY KEY, name text NOT NULL, stock int NOT NULL DEFAULT 0 CHECK (stock < 10), note text);
  INSERT INTO item (name, stock) VALUES ('Bolt', 3), ('Nut', 0), ('Washer', 8), ('Rivet', 1);
  CREATE TABLE part (id serial PRIMARY KEY, item_id int NOT NULL REFERENCES item ON DELETE CASCADE, count int);
  INSERT INTO part (item_id, count) VALUES (3, 1);
  CREATE TABLE shelf (id serial PRIMARY KEY, name text); INSERT INTO shelf (name) VALUES ('Top');
  CREATE TABLE memo (id serial PRIMARY KEY, name text); INSERT INTO memo (name) VALUES ('Hello');
  CREATE TABLE wreck (id serial PRIMARY KEY, name text, size int); INSERT INTO wreck (name, size) VALUES ('Sound', 1), ('Bad', 2);`;

export const MARKED_SLOTS = [
  ...[
    'page',
    'sidebar',
    'index',
    'appIndex',
    'notFound',
    'errorPage',
    'passwordChange',
    'passwordChangeDone',
    'signIn',
    'signOut',
  ],
  ...[
    'list',
    'listTools',
    'listSearch',
    'listFilters',
    'listDates',
    'listActions',
    'listResults',
    'listPagination',
  ],
  ...[
    'form',
    'addForm',
    'formTools',
    'formFields',
    'formButtons',
    'inline',
    'delete',
    'deleteSelected',
    'history',
  ],
];

/** A project with no React and no tsconfig.json. The site marks every slot, and two models and an app have their own. */
export const SHOP_FILES = {
  'admin.config.ts': `import { defineAdmin, defineConfig, endpoint, tabular, ValidationError } from 'teal-admin';
    export default defineConfig({
      slots: Object.fromEntries(${JSON.stringify(MARKED_SLOTS)}.map((name) => [name, './ui/marks.tsx#mark_' + name])),
      appOverrides: { stock: { slots: { listTools: './ui/parts.tsx#AppTools' } } },
      cards: { who: { title: 'Who', component: './ui/parts.tsx#Who' } },
      pages: { about: { title: 'About', component: './ui/parts.tsx#Who' } },
      models: [
        defineAdmin('shelf', { app: 'stock' }),
        defineAdmin('part', { app: 'stock', widgets: { count: './ui/parts.tsx#Stepper' } }),
        defineAdmin('item', {
          app: 'stock', listDisplay: ['name', 'stock'], listFilter: ['stock'], ordering: ['name'], inlines: [tabular('part')],
          slots: { listTools: './ui/parts.tsx#ItemTools', formTools: './ui/parts.tsx#Shout', history: './ui/parts.tsx#OwnPage' },
          cells: { stock: './ui/parts.tsx#Level' },
          widgets: { stock: './ui/parts.tsx#Stepper' },
          filterWidgets: { stock: './ui/parts.tsx#Low' },
          media: { css: ['./ui/item.css'], js: ['./ui/item.ts'] },
          extraContext: ({ view, row }) => ({ unit: 'pcs', about: view + ' ' + row?.label }),
          cards: { empty: { title: 'Run out', component: './ui/parts.tsx#RunOut' } },
          pages: {
            refill: { title: 'Refill', component: './ui/refill.tsx', permissions: ['change'] },
            label: { title: 'Label', component: './ui/parts.tsx#Label', link: 'row' },
          },
          endpoints: {
            empty: endpoint.get({ handle: ({ data }) => data.count('item', { stock__exact: 0 }) }),
            refill: endpoint.post({
              input: { name: { required: true } },
              async handle({ input, data, message }) {
                const [row] = (await data.list('item', { name__exact: input.name })).rows;
                if (!row) throw new ValidationError({ name: 'Nothing has this name.' });
                await data.change('item', row.id, { stock: 9 });
                message('Refilled.', 'success');
              },
            }),
          },
        }),
        defineAdmin('wreck', {
          listDisplay: ['size', 'name'],
          slots: { listTools: './ui/crash.ts', form: './ui/parts.tsx#Fragile' },
          cells: { name: './ui/parts.tsx#Picky' },
          widgets: { size: './ui/crash.ts' },
          media: { js: ['./ui/crash.ts'] },
        }),
      ],
    });`,
  'ui/marks.tsx': MARKED_SLOTS.map(
    (name) =>
      `export const mark_${name} = ({ children }) => <><i hidden data-slot="${name}" />{children}</>;`,
  ).join('\n'),
  'ui/parts.tsx': `import React, { useState } from 'react';
    import { Badge, Button, Dialog, Group, Page, TextInput, useEndpoint, useField, useParameters, useUser } from 'teal-admin/ui';
    import styles from './parts.module.css';
    export const AppTools = ({ model }) => <p>App tools of {model.labelPlural}</p>;
    export function ItemTools({ children }) {
      const [open, setOpen] = useState(false);
      const [, change] = useParameters();
      return <>
        <Button onClick={() => change({ q: 'nut' })}>Only nuts</Button>
        <Button onClick={() => setOpen(true)}>Help</Button>
        {open && <Dialog title="Help" onClose={() => setOpen(false)}>React {React.version}</Dialog>}
        {children}
      </>;
    }
    export const Who = () => <p>You are {useUser().username}</p>;
    export const RunOut = ({ model }) => <p>{useEndpoint([model, 'empty']).data} empty</p>;
    export const Label = ({ id }) => <p>Label of {id}</p>;
    export const OwnPage = ({ context }) => <Page title="Own history">{context.about}</Page>;
    export const Level = ({ value, context }) => <span className={styles.level}><Badge>{value} {context.unit}</Badge></span>;
    export const Stepper = ({ value, onChange, inputProps }) => (
      <Group>
        <TextInput {...inputProps} value={value ?? ''} onChange={onChange} />
        <Button onClick={() => onChange(Number(value) + 1)}>More</Button>
      </Group>
    );
    export function Shout({ children }) {
      const name = useField('name');
      return <><Button onClick={() => name.onChange(name.value.toUpperCase())}>Shout</Button>{children}</>;
    }
    export const Low = ({ onChange, close }) => <Button onClick={() => { onChange([{ lookup: 'lt', value: '2' }]); close(); }}>Low</Button>;
    export function Picky({ value }) {
      if (value === 'Bad') throw new Error('on purpose');
      return <>{value}!</>;
    }
    export function Fragile({ children }) {
      if (useField('name').value === 'Snap') throw new Error('on purpose');
      return <div style={{ display: 'contents' }}>{children}</div>;
    }`,
  'ui/parts.module.css': '.level { letter-spacing: 2px }',
  'ui/crash.ts': `throw new Error('on purpose');\nexport default () => null;`,
  'ui/item.css': 'h1 { text-transform: uppercase }',
  'ui/item.ts': `export default ({ page, id }) => {
      document.body.dataset.item = page + (id ?? '');
      return () => delete document.body.dataset.item;
    };`,
  'ui/refill.tsx': `import { useState } from 'react';
    import { Button, TextInput, useRows, useSubmit } from 'teal-admin/ui';
    export default function Refill({ model }) {
      const [name, setName] = useState('');
      const { submit, error } = useSubmit([model, 'refill']);
      const { data } = useRows(model, { stock__exact: 9 });
      return <>
        <TextInput label="Item" value={name} onChange={setName} error={error?.errors.get('name')?.[0]} />
        <Button onClick={() => submit({ name })}>Refill it</Button>
        <p>Full: {data?.rows.map((row) => row.label).join() || 'none'}</p>
      </>;
    }`,
};
