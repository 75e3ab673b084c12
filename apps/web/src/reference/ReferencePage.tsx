import { useQuery } from '@tanstack/react-query';
import type { Reference } from '@teal/contracts';
import type { ReactNode } from 'react';
import { modelPath } from '../api/paths';
import { request } from '../api/request';
import { listHref, referenceHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import classes from './Reference.module.css';
import { ReferencePart } from './ReferencePart';

type Field = Reference['fields'][number];
type Relation = Reference['relations'][number];

const KINDS: Record<Reference['kind'], string> = {
  table: 'Table',
  partitioned: 'Partitioned table',
  view: 'View',
  materialized: 'Materialized view',
  foreign: 'Foreign table',
};

const RELATIONS: Record<Relation['kind'], string> = {
  'to-one': 'Refers to one row',
  'to-many': 'Its rows refer to this',
  'many-to-many': 'Many to many',
};

const ON_DELETE: Record<NonNullable<Relation['onDelete']>, Partial<Record<Relation['kind'], string>>> = {
  protect: {
    'to-one': 'That row cannot be deleted while this refers to it.',
    'to-many': 'They keep this row from being deleted.',
  },
  cascade: { 'to-one': 'Deleting that row deletes this one.', 'to-many': 'Deleting this row deletes them.' },
  'set-null': {
    'to-one': 'Deleting that row empties this field.',
    'to-many': 'Deleting this row empties their field.',
  },
  'set-default': {
    'to-one': 'Deleting that row resets this field to its default.',
    'to-many': 'Deleting this row resets their field to its default.',
  },
};

const Detail = ({ children }: { children: ReactNode }): ReactNode => (
  <span className={classes.detail}>{children}</span>
);

const Named = ({ label, name }: { label: string; name: string }): ReactNode => (
  <>
    {label}
    <Detail>
      <code>{name}</code>
    </Detail>
  </>
);

function fieldCells(field: Field): ReactNode[] {
  const traits = [
    field.key && 'Key',
    field.automatic && 'Automatic',
    field.secret && 'Secret',
    field.nullable ? 'May be null' : 'Not null',
  ];
  return [
    <Named key="name" label={field.label} name={field.name} />,
    <>
      <code>{field.type}</code>
      <Detail>{traits.filter(Boolean).join(' · ')}</Detail>
    </>,
    <>
      {field.help && <p>{field.help}</p>}
      {field.comment && <p>{field.comment}</p>}
      {field.choices && <Detail>Choices: {field.choices.join(', ')}</Detail>}
      {field.default !== null && (
        <Detail>
          Default: <code>{field.default}</code>
        </Detail>
      )}
      {field.column !== field.name && (
        <Detail>
          Column: <code>{field.column}</code>
        </Detail>
      )}
    </>,
  ];
}

function relationCells(relation: Relation): ReactNode[] {
  return [
    <Named key="name" {...relation} />,
    <>
      <a className={layout.link} href={referenceHref(relation.model)}>
        {relation.modelLabel}
      </a>
      <Detail>{RELATIONS[relation.kind]}</Detail>
    </>,
    relation.onDelete && ON_DELETE[relation.onDelete][relation.kind],
  ];
}

export default function ReferencePage({ modelKey }: { modelKey: string }): ReactNode {
  const query = useQuery({
    queryKey: ['models', modelKey, 'reference'],
    queryFn: ({ signal }) => request<'getReference'>('GET', `${modelPath(modelKey)}/reference`, { signal }),
  });
  if (!query.data) return <PendingPage on={[query]} />;
  const { key, labelPlural, table, kind, source, comment, fields, relations, constraints, indexes, actions } =
    query.data;
  return (
    <Page title="Reference" trail={[{ label: labelPlural, href: listHref(key) }]}>
      <div className={classes.page}>
        <div className={classes.part}>
          {comment && <p>{comment}</p>}
          <p className={layout.muted}>
            {KINDS[kind]}: <code>{table}</code> · Key: <code>{key}</code> · Source: <code>{source}</code>
          </p>
        </div>
        <ReferencePart
          title="Fields"
          columns={['Field', 'Type', 'About']}
          items={fields}
          cells={fieldCells}
        />
        <ReferencePart
          title="Relations"
          columns={['Relation', 'Model', 'On deleting']}
          items={relations}
          cells={relationCells}
        />
        <ReferencePart
          title="Constraints"
          columns={['Constraint', 'Definition']}
          items={constraints}
          cells={({ name, definition }) => [name, <code key="sql">{definition}</code>]}
        />
        <ReferencePart
          title="Indexes"
          columns={['Index', 'Definition']}
          items={indexes}
          cells={({ name, definition, unique }) => [
            name,
            <code key="sql">{unique ? `UNIQUE ${definition}` : definition}</code>,
          ]}
        />
        <ReferencePart
          title="Actions"
          columns={['Action', 'Rights', 'Approval']}
          items={actions}
          cells={(action) => [
            <Named key="name" {...action} />,
            action.rights.join(', '),
            action.needsApproval ? 'May need a second person' : 'None',
          ]}
        />
      </div>
    </Page>
  );
}
