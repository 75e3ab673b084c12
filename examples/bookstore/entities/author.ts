import { Column, Entity, ManyToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { Book } from './book.js';

@Entity()
export class Author {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Column('varchar', { length: 200 })
  name!: string;

  @Column('varchar', { length: 254, nullable: true })
  email!: string | null;

  @Column('varchar', { length: 60, nullable: true })
  country!: string | null;

  @Column('date', { nullable: true })
  bornOn!: string | null;

  @Column('text', { default: '' })
  biography!: string;

  @ManyToMany(() => Book, (book) => book.authors)
  books!: Relation<Book[]>;

  bornInDecade(): string | null {
    return this.bornOn && `${this.bornOn.slice(0, 3)}0s`;
  }
}
