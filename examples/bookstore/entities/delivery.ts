import { ValidateNested } from 'class-validator';
import { Column, Entity, JoinColumn, OneToOne, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { Address } from './address.js';
import { Order } from './order.js';

@Entity()
export class Delivery {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @OneToOne(() => Order, (order) => order.delivery, { nullable: false, onDelete: 'CASCADE' })
  @JoinColumn()
  order!: Relation<Order>;

  @Column(() => Address)
  @ValidateNested()
  address!: Address;

  @Column('timestamptz', { nullable: true })
  expectedAt!: Date | null;
}
