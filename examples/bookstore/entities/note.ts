import { Column, CreateDateColumn, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

/** It can be about a row of any table, so no foreign key ties it there. */
@Entity()
@Index(['subjectId', 'subjectType'])
export class Note {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Column('varchar', { length: 30 })
  subjectType!: string;

  @Column('bigint')
  subjectId!: string;

  @Column('text')
  text!: string;

  @Column('varchar', { length: 200, nullable: true })
  attachment!: string | null;

  @Column('varchar', { length: 150, default: '' })
  writtenBy!: string;

  @CreateDateColumn({ type: 'timestamptz' })
  createdAt!: Date;
}
