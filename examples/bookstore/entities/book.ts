import {
  Check,
  Column,
  CreateDateColumn,
  Entity,
  Index,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';
import { Author } from './author.js';
import { Font } from './font.js';
import { Publisher } from './publisher.js';
import { Review } from './review.js';

const STATUSES = ['draft', 'published', 'withdrawn'] as const;

@Entity()
@Check('pages > 0')
@Index(['createdAt', 'id'])
export class Book {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: string;

  @Column('varchar', { length: 300 })
  title!: string;

  @Column('varchar', { length: 300, default: '' })
  slug!: string;

  @Column('varchar', { length: 13, unique: true, comment: 'Thirteen digits, without hyphens.' })
  isbn!: string;

  @Index()
  @ManyToOne(() => Publisher, (publisher) => publisher.books, { nullable: false })
  publisher!: Relation<Publisher>;

  @ManyToMany(() => Author, (author) => author.books)
  @JoinTable({ name: 'book_author' })
  authors!: Relation<Author[]>;

  @Column('enum', { enum: STATUSES, default: 'draft' })
  status!: (typeof STATUSES)[number];

  @Column('numeric', {
    precision: 8,
    scale: 2,
    nullable: true,
    comment: 'Leave it blank until the price is set.',
  })
  price!: string | null;

  @Column('integer')
  pages!: number;

  @Column('boolean', { default: true })
  inStock!: boolean;

  @Column('date', { nullable: true })
  publishedOn!: string | null;

  @Index()
  @ManyToOne(() => Font, { onDelete: 'SET NULL' })
  font!: Relation<Font> | null;

  @Column('text', { default: '' })
  description!: string;

  @Column('text', { array: true, default: '{}' })
  subjects!: string[];

  @Column('varchar', { length: 200, nullable: true })
  cover!: string | null;

  @Column('jsonb', { nullable: true, comment: 'Binding and size, as the printer reports them.' })
  printing!: object | null;

  @OneToMany(() => Review, (review) => review.book)
  reviews!: Relation<Review[]>;

  @CreateDateColumn({ type: 'timestamptz' })
  createdAt!: Date;

  @UpdateDateColumn({ type: 'timestamptz' })
  updatedAt!: Date;

  @VersionColumn({ type: 'integer', default: 1 })
  version!: number;

  get readingHours(): number {
    return Math.round(this.pages / 35);
  }
}
