import { Matches } from 'class-validator';
import { Column } from 'typeorm';

export class Address {
  @Column('varchar', { length: 200 })
  street!: string;

  @Column('varchar', { length: 100 })
  city!: string;

  @Column('varchar', { length: 12, nullable: true })
  @Matches(/^[\p{L}\d -]*$/u, {
    message: 'Use letters, digits, spaces and hyphens.',
    validateIf: (_, value) => value !== null,
  })
  postcode!: string | null;
}
