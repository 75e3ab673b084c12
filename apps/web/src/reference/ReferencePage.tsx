import { useQuery } from '@tanstack/react-query';
import type { Reference } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { modelPath } from '../api/paths';
import { request } from '../api/request';
import { rich } from '../language/rich';
import { listHref, referenceHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import classes from './Reference.module.css';
import { ReferencePart } from './ReferencePart';

type Field = Reference['fields'][number];
type Relation = Reference['relations'][number];

const KINDS: Record<Reference['kind'], string> = {
  table: t`Table`,
  partitioned: t`Partitioned table`,
  view: tAs('in a database')`View`,
  materialized: t`Materialized view`,
  foreign: t`Foreign table`,
};

const RELATIONS: Record<Relation['kind'], string> = {
  'to-one': t`Refers to one row`,
  'to-many': t`Its rows refer to this`,
  'many-to-many': t`Many to many`,
};

const ON_DELETE: Record<NonNullable<Relation['onDelete']>, Partial<Record<Relation['kind'], string>>> = {
  protect: {
    'to-one': t`That row cannot be deleted while this refers to it.`,
    'to-many': t`They keep this row from being deleted.`,
  },
  cascade: {
    'to-one': t`Deleting that row deletes this one.`,
    'to-many': t`Deleting this row deletes them.`,
  },
  'set-null': {
    'to-one': t`Deleting that row empties this field.`,
    'to-many': t`Deleting this row empties their field.`,
  },
  'set-default': {
    'to-one': t`Deleting that row resets this field to its default.`,
    'to-many': t`Deleting this row resets their field to its default.`,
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
    field.key && t`Key`,
    field.automatic && t`Automatic`,
    field.secret && t`Secret`,
    field.nullable ? t`May be null` : t`Not null`,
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
      {field.choices && <Detail>{t`Choices: ${field.choices.join(', ')}`}</Detail>}
      {field.default !== null && <Detail>{rich`Default: ${(<code>{field.default}</code>)}`}</Detail>}
      {field.column !== field.name && <Detail>{rich`Column: ${(<code>{field.column}</code>)}`}</Detail>}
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
    <Page title={t`Reference`} trail={[{ label: labelPlural, href: listHref(key) }]}>
      <div className={classes.page}>
        <div className={classes.part}>
          {comment && <p>{comment}</p>}
          <p className={layout.muted}>
            {rich`${KINDS[kind]}: ${(<code>{table}</code>)} · Key: ${(<code>{key}</code>)} · Source: ${(<code>{source}</code>)}`}
          </p>
        </div>
        <ReferencePart
          title={t`Fields`}
          columns={[t`Field`, t`Type`, t`About`]}
          items={fields}
          cells={fieldCells}
        />
        <ReferencePart
          title={t`Relations`}
          columns={[t`Relation`, t`Model`, t`On deleting`]}
          items={relations}
          cells={relationCells}
        />
        <ReferencePart
          title={t`Constraints`}
          columns={[t`Constraint`, t`Definition`]}
          items={constraints}
          cells={({ name, definition }) => [name, <code key="sql">{definition}</code>]}
        />
        <ReferencePart
          title={t`Indexes`}
          columns={[t`Index`, t`Definition`]}
          items={indexes}
          cells={({ name, definition, unique }) => [
            name,
            <code key="sql">{unique ? `UNIQUE ${definition}` : definition}</code>,
          ]}
        />
        <ReferencePart
          title={t`Actions`}
          columns={[t`Action`, t`Rights`, t`Approval`]}
          items={actions}
          cells={(action) => [
            <Named key="name" {...action} />,
            action.rights.join(', '),
            action.needsApproval ? t`May need a second person` : t`None`,
          ]}
        />
      </div>
    </Page>
  );
}
