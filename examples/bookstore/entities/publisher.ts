import { Column, Entity, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { Book } from './book.js';

@Entity()
export class Publisher {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Column('varchar', { length: 200, unique: true })
  name!: string;

  @Column('varchar', { length: 100, nullable: true })
  city!: string | null;

  @Column('smallint', { nullable: true })
  foundedIn!: number | null;

  @Column('varchar', { length: 200, nullable: true })
  website!: string | null;

  @OneToMany(() => Book, (book) => book.publisher)
  books!: Relation<Book[]>;
}
