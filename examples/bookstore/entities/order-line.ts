import {
  Check,
  Column,
  Entity,
  Index,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
} from 'typeorm';
import { Book } from './book.js';
import { Dedication } from './dedication.js';
import { Order } from './order.js';

@Entity()
@Check('quantity > 0')
export class OrderLine {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Index()
  @ManyToOne(() => Order, (order) => order.lines, { nullable: false, onDelete: 'CASCADE' })
  order!: Relation<Order>;

  @Index()
  @ManyToOne(() => Book, { nullable: false })
  book!: Relation<Book>;

  @Column('text', { default: '', comment: "The book's title when it was ordered." })
  title!: string;

  @Column('smallint', { default: 1 })
  quantity!: number;

  @Column('numeric', { precision: 8, scale: 2 })
  unitPrice!: string;

  @Column('smallint', { default: 0 })
  position!: number;

  @OneToMany(() => Dedication, (dedication) => dedication.line)
  dedications!: Relation<Dedication[]>;
}
