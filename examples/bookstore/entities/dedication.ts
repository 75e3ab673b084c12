import { MinLength } from 'class-validator';
import { Column, Entity, Index, ManyToOne, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { OrderLine } from './order-line.js';

@Entity({ comment: 'What the shop writes in a copy that is a gift.' })
export class Dedication {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Index()
  @ManyToOne(() => OrderLine, (line) => line.dedications, { nullable: false, onDelete: 'CASCADE' })
  line!: Relation<OrderLine>;

  @Column('varchar', { length: 100 })
  @MinLength(2)
  recipient!: string;

  @Column('varchar', { length: 200, default: '' })
  message!: string;
}
