import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity({ comment: 'The typefaces that books are set in.' })
export class Font {
  @PrimaryGeneratedColumn('identity')
  id!: number;

  @Column('varchar', { length: 100, unique: true })
  name!: string;

  @Column('boolean', { default: true })
  serif!: boolean;
}
