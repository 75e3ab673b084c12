import {
  Column,
  Entity,
  Index,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryGeneratedColumn,
  type Relation,
  type ValueTransformer,
} from 'typeorm';
import { Customer } from './customer.js';
import { Delivery } from './delivery.js';
import { OrderLine } from './order-line.js';

const STATUSES = ['pending', 'paid', 'shipped', 'cancelled'] as const;

const cents: ValueTransformer = {
  to: (amount: number | undefined) => (amount === undefined ? amount : Math.round(amount * 100)),
  from: (stored: number) => stored / 100,
};

@Entity()
export class Order {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Column('varchar', { length: 20, unique: true })
  reference!: string;

  @Index()
  @ManyToOne(() => Customer, (customer) => customer.orders, { nullable: false })
  customer!: Relation<Customer>;

  @Column('enum', { enum: STATUSES, default: 'pending' })
  status!: (typeof STATUSES)[number];

  @Column('integer', { name: 'shippingCents', default: 0, transformer: cents })
  shipping!: number;

  @Column('smallint', { default: 0 })
  refundedPercent!: number;

  @Column('timestamptz', { default: () => 'now()' })
  placedAt!: Date;

  @Column('text', { nullable: true })
  note!: string | null;

  @OneToMany(() => OrderLine, (line) => line.order)
  lines!: Relation<OrderLine[]>;

  @OneToOne(() => Delivery, (delivery) => delivery.order)
  delivery!: Relation<Delivery> | null;
}
