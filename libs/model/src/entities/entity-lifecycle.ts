import { inspect } from 'node:util';
import type { Session } from '@teal/platform';
import type { DataSource, EntityMetadata, ObjectLiteral, QueryRunner } from 'typeorm';
import type { Column } from '../catalog/catalog.js';
import { DEFAULT_ROW } from '../catalog/expressions.js';
import { unheard } from '../catalog/plain-lifecycle.js';
import {
  type Assignment,
  type Assignments,
  type Draft,
  type Field,
  type Lifecycle,
  type PreparedWrite,
  type StoredRow,
  withAssignments,
} from '../model.js';
import { quoteName } from '../quote.js';
import type { ColumnCodec } from './column-codec.js';
import type { EntityColumn, Transformed } from './transformed-type.js';

/** How a field sits in its entity. */
export interface Binding {
  readonly property: EntityColumn;
  readonly codec: ColumnCodec;
  readonly transformed?: Transformed;
}

type Snapshot = Map<Field, unknown>;

const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null };

/** Something that differs once a value has changed, also in place. */
function fingerprint(value: unknown): unknown {
  if (value instanceof Date) return `Date ${value.getTime()}`;
  return typeof value === 'object' && value !== null ? inspect(value, WHOLE) : value;
}

function runnerOf(session: Session): QueryRunner {
  if (!session.runner) throw new Error("An entity is written only in its data source's transaction.");
  return session.runner;
}

/**
 * Gives an entity's listeners and subscribers the events that `save` and `remove` would, while Teal writes the
 * SQL. TypeORM's own statements would take every value through a `Date` or `JSON.parse`, and lose parts of it.
 */
export class EntityLifecycle implements Lifecycle {
  readonly fillsFields: boolean;
  readonly listens: boolean;
  private readonly bound: [Field, Binding][];

  constructor(
    private readonly dataSource: DataSource,
    private readonly root: EntityMetadata,
    fields: Iterable<Field>,
    bindings: ReadonlyMap<Column, Binding>,
    subscribed: boolean,
  ) {
    this.bound = [...fields].flatMap((field) => {
      const binding = bindings.get(field.column);
      return binding ? [[field, binding]] : [];
    });
    const listening = [root, ...root.childEntityMetadatas].some(
      (each) => each.beforeInsertListeners.length > 0,
    );
    const initialised = Object.values(root.create() as ObjectLiteral).some((value) => value !== undefined);
    this.fillsFields = subscribed || listening || initialised;
    const family = [root, ...root.childEntityMetadatas];
    const targets = family.flatMap((each) => [Object, each.target, ...each.inheritanceTree]);
    this.listens =
      family.some((each) => each.listeners.some(({ type }) => type !== 'after-load')) ||
      dataSource.subscribers.some((subscriber) => targets.includes(subscriber.listenTo?.() ?? Object));
  }

  materialize(row: StoredRow): ObjectLiteral {
    return this.hydrate(this.metadataFor(row).create() as ObjectLiteral, row);
  }

  draft(row: StoredRow | undefined, assignments: Assignments): Draft {
    const entity = this.metadataFor(withAssignments(row, assignments)).create() as ObjectLiteral;
    if (row) this.hydrate(entity, row);
    else this.hydrate(entity, DEFAULT_ROW, (property) => this.read(entity, property) === undefined);
    this.assign(entity, assignments);
    const sent = this.snapshot(entity);
    return {
      object: entity,
      changes: () => this.withChanges(assignments, entity, sent),
      refresh: (written) => void this.hydrate(entity, written),
    };
  }

  async beforeInsert(session: Session, assignments: Assignments): Promise<PreparedWrite> {
    const { broadcaster } = runnerOf(session);
    const metadata = this.metadataFor(withAssignments(undefined, assignments));
    const entity = metadata.create() as ObjectLiteral;
    this.assign(entity, assignments);
    // Only what was sent is in the snapshot, so the values of property initialisers are written too.
    const sent = new Map([...this.snapshot(entity)].filter(([field]) => assignments.has(field)));
    await broadcaster.broadcast('BeforeInsert', metadata, entity);
    return {
      assignments: this.withChanges(assignments, entity, sent),
      finish: async (row) => {
        if (row) this.hydrate(entity, row);
        await broadcaster.broadcast('AfterInsert', metadata, entity);
      },
    };
  }

  async beforeUpdate(session: Session, row: StoredRow, assignments: Assignments): Promise<PreparedWrite> {
    if (!this.listens) return unheard(assignments);
    const runner = runnerOf(session);
    const metadata = this.metadataFor(row);
    const [entity, original] = [await this.load(runner, row), this.materialize(row)];
    this.assign(entity, assignments);
    const sent = this.snapshot(entity);
    const announce = (event: 'BeforeUpdate' | 'AfterUpdate', written: Assignments): Promise<void> => {
      const columns = this.bound.filter(([field]) => written.has(field)).map(([, { property }]) => property);
      const relations = columns.flatMap((column) => column.relationMetadata ?? []);
      const plain = columns.filter((column) => !column.isVirtual);
      return runner.broadcaster.broadcast(event, metadata, entity, original, plain, relations);
    };
    await announce('BeforeUpdate', assignments);
    const written = this.withChanges(assignments, entity, sent);
    return {
      assignments: written,
      finish: async (after) => {
        if (after) this.hydrate(entity, after);
        await announce('AfterUpdate', written);
      },
    };
  }

  beforeDelete(session: Session, row: StoredRow): Promise<PreparedWrite> {
    return this.beforeRemoval(session, row, this.root.deleteDateColumn ? 'SoftRemove' : 'Remove');
  }

  beforeRestore(session: Session, row: StoredRow): Promise<PreparedWrite> {
    return this.beforeRemoval(session, row, 'Recover');
  }

  hasMember(name: string): boolean {
    const { target } = this.root;
    return typeof target === 'function' && name !== 'constructor' && name in (target.prototype as object);
  }

  async afterLoad(rows: readonly object[]): Promise<void> {
    // It takes a connection only if a subscriber runs a query.
    const runner = this.dataSource.createQueryRunner();
    await runner.broadcaster.broadcast('Load', this.root, [...rows]).finally(() => runner.release());
  }

  private async beforeRemoval(
    session: Session,
    row: StoredRow,
    kind: 'Remove' | 'SoftRemove' | 'Recover',
  ): Promise<PreparedWrite> {
    if (!this.listens) return unheard(new Map());
    const runner = runnerOf(session);
    const metadata = this.metadataFor(row);
    const [entity, original] = [await this.load(runner, row), this.materialize(row)];

    await runner.broadcaster.broadcast(`Before${kind}`, metadata, entity, original);
    return {
      assignments: new Map(),
      finish: async (after) => {
        if (after) this.hydrate(entity, after);
        await runner.broadcaster.broadcast(`After${kind}`, metadata, entity, original);
      },
    };
  }

  /** Under single-table inheritance, the row's discriminator names its class. */
  private metadataFor(row: StoredRow): EntityMetadata {
    const discriminator = this.bound.find(([, { property }]) => property.isDiscriminator)?.[0];
    const value = discriminator && row.get(discriminator.column);
    return (
      this.root.childEntityMetadatas.find((child) => String(child.discriminatorValue) === value) ?? this.root
    );
  }

  /** The entity as the application would load it: with its eager relations, and after its load listeners. */
  private async load(runner: QueryRunner, row: StoredRow): Promise<ObjectLiteral> {
    const metadata = this.metadataFor(row);
    const query = runner.manager
      .createQueryBuilder(metadata.target, 'loaded')
      .setFindOptions({ withDeleted: true });
    for (const [index, [field, { property }]] of this.bound.entries()) {
      if (!property.isPrimary) continue;
      const parameter = { [`key${index}`]: row.get(field.column) };
      query.andWhere(`"loaded".${quoteName(field.column.name)} = :key${index}`, parameter);
    }
    const entity = await query.getOneOrFail();
    return this.hydrate(
      entity,
      row,
      (property) => property.isVirtual && property.getEntityValue(entity) === undefined,
    );
  }

  private hydrate(
    entity: ObjectLiteral,
    row: StoredRow,
    wanted = (property: EntityColumn): boolean => property.isSelect,
  ): ObjectLiteral {
    for (const [field, { property, codec }] of this.bound) {
      const text = row.get(field.column);
      if (text !== undefined && wanted(property)) this.set(entity, property, codec.hydrate(text));
    }
    return entity;
  }

  private assign(entity: ObjectLiteral, assignments: Assignments): void {
    for (const [field, { property, codec, transformed }] of this.bound) {
      const assignment = assignments.get(field);
      if (!assignment) continue;
      const { text, given = null } = assignment;
      this.set(
        entity,
        property,
        transformed && given !== null ? transformed.toProperty(given) : codec.hydrate(text),
      );
    }
  }

  private set(entity: ObjectLiteral, property: EntityColumn, value: unknown): void {
    const relation = property.relationMetadata;
    const hasOwnProperty =
      !relation || (!property.isVirtual && property.propertyName !== relation.propertyName);
    // Reading a lazy relation would run a query.
    if (relation && !relation.isLazy && this.read(entity, property) !== value) {
      // A related entity that is loaded belongs to the former value, so one that has only its key replaces it.
      const partial: unknown = relation.joinColumns.length > 1 ? relation.getEntityValue(entity) : undefined;
      const stub =
        value === null ? null : ((partial ?? relation.inverseEntityMetadata.create()) as ObjectLiteral);
      if (stub) property.referencedColumn?.setEntityValue(stub, value);
      const related = hasOwnProperty ? undefined : stub;
      // Outside an embedded entity, TypeORM's setter merges into the former entity, which then keeps its key.
      if (relation.embeddedMetadata) relation.setEntityValue(entity, related);
      else entity[relation.propertyName] = related;
    }
    if (hasOwnProperty) property.setEntityValue(entity, value);
  }

  private read(entity: ObjectLiteral, property: EntityColumn): unknown {
    const relation = property.relationMetadata;
    if (!relation?.isLazy) return property.getEntityValue(entity);
    return property.isVirtual ? undefined : entity[property.propertyName];
  }

  private snapshot(entity: ObjectLiteral): Snapshot {
    return new Map(
      this.bound.map(([field, { property }]) => [field, fingerprint(this.read(entity, property))]),
    );
  }

  /** Adds what the listeners set. A value that they left alone keeps the exact text that was sent. */
  private withChanges(assignments: Assignments, entity: ObjectLiteral, sent: Snapshot): Assignments {
    const now = this.snapshot(entity);
    const written = new Map<Field, Assignment>(assignments);
    for (const [field, { property, codec }] of this.bound) {
      const value = this.read(entity, property);
      if (value === undefined || field.column.generated || Object.is(now.get(field), sent.get(field)))
        continue;
      written.set(field, { text: codec.persist(value) });
    }
    return written;
  }
}
