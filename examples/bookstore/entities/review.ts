import {
  Check,
  Column,
  CreateDateColumn,
  DeleteDateColumn,
  Entity,
  Index,
  ManyToOne,
  PrimaryGeneratedColumn,
  type Relation,
} from 'typeorm';
import { Book } from './book.js';
import { Customer } from './customer.js';

@Entity()
@Check('rating BETWEEN 1 AND 5')
@Index(['createdAt', 'id'])
export class Review {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: string;

  @Index()
  @ManyToOne(() => Book, (book) => book.reviews, { nullable: false, onDelete: 'CASCADE' })
  book!: Relation<Book>;

  @Index()
  @ManyToOne(() => Customer, { onDelete: 'SET NULL' })
  customer!: Relation<Customer> | null;

  @Column('smallint', { comment: 'From 1 to 5 stars.' })
  rating!: number;

  @Column('varchar', { length: 120 })
  headline!: string;

  @Column('text', { default: '' })
  body!: string;

  @Column('boolean', { default: false })
  flagged!: boolean;

  @CreateDateColumn({ type: 'timestamptz' })
  createdAt!: Date;

  @DeleteDateColumn({ type: 'timestamptz' })
  deletedAt!: Date | null;
}
