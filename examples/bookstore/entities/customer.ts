import {
  BeforeInsert,
  BeforeUpdate,
  Column,
  CreateDateColumn,
  Entity,
  JoinTable,
  ManyToMany,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
} from 'typeorm';
import { Book } from './book.js';
import { Order } from './order.js';

@Entity()
export class Customer {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Column('varchar', { length: 200 })
  name!: string;

  @Column('varchar', { length: 254, unique: true })
  email!: string;

  @Column('varchar', { length: 100, nullable: true })
  city!: string | null;

  @Column('boolean', { default: false })
  newsletter!: boolean;

  @Column('varchar', {
    length: 8,
    nullable: true,
    select: false,
    comment: 'Quoted when collecting an order.',
  })
  pickupCode!: string | null;

  @OneToMany(() => Order, (order) => order.customer)
  orders!: Relation<Order[]>;

  @ManyToMany(() => Book)
  @JoinTable({ name: 'wish' })
  wishlist!: Relation<Book[]>;

  @CreateDateColumn({ type: 'timestamptz' })
  joinedAt!: Date;

  @BeforeInsert()
  @BeforeUpdate()
  normalizeEmail(): void {
    this.email = this.email.trim().toLowerCase();
  }
}
