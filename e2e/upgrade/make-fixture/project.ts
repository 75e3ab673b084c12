import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Installation } from '../support/fixture.js';

/** Version 2 adds a column, and version 3 renames one. */
const entities = (
  version: number,
): string => `import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Supplier {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) ${version < 3 ? 'fax' : 'phone'}!: string | null;
}

@Entity()
export class Product {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text', { unique: true }) name!: string;
  @Column('text') region!: string;
  @Column('numeric', { precision: 8, scale: 2 }) price!: string;
  @Column('numeric', { precision: 8, scale: 2, nullable: true }) cost!: string | null;
  @Column('int', { default: 0 }) stock!: number;
  @Column('int', { default: 0 }) discount!: number;
  @ManyToOne(() => Supplier, { onDelete: 'CASCADE' }) supplier!: Supplier | null;
${version < 2 ? '' : "  @Column('text', { nullable: true }) manual!: string | null;\n"}}
`;

const DATA_SOURCE = `import { DataSource } from 'typeorm';
import { Product, Supplier } from './entities.js';

export const dataSource = new DataSource({ type: 'postgres', entities: [Supplier, Product] });
`;

const CONFIG = `import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';
import { dataSource } from './data-source.js';
import { Product, Supplier } from './entities.js';

export default defineConfig({
  dataSource,
  sources: { archive: process.env.ARCHIVE_URL },
  publicUrl: process.env.PUBLIC_URL,
  signIn: {
    openId: { issuer: process.env.OPENID_ISSUER!, clientId: 'teal', clientSecret: process.env.OPENID_SECRET },
  },
  models: [
    defineAdmin(Supplier, { app: 'shop' }),
    defineAdmin(Product, {
      app: 'shop',
      readonlyFields: ['discount'],
      formfieldOverrides: { fields: { manual: { widget: 'file' } } },
      actions: [
        action.update('restock', { stock: sql\`\${field('stock')} + 1\` }, { batchSize: 1 }),
        action.update('discount', ({ params }) => ({ discount: params.percent }), {
          params: { percent: { type: 'integer', required: true } },
          requiresApproval: true,
        }),
      ],
    }),
  ],
});
`;

/** Writes the project, applies its first two migrations, and leaves the third pending. */
export async function setUpProject(installation: Installation): Promise<void> {
  const write = (file: string, text: string): void => writeFileSync(join(installation.folder, file), text);
  const migration = (...args: string[]) =>
    installation.ok('migration', ...args, '--config', 'data-source.ts');
  write('data-source.ts', DATA_SOURCE);
  for (const version of [1, 2]) {
    write('entities.ts', entities(version));
    await migration('make');
  }
  await migration('apply');
  write('entities.ts', entities(3));
  await migration('make', '--rename', 'supplier.fax=phone');
  write('admin.config.ts', CONFIG);

  await installation.databases.default.rows(`
    INSERT INTO supplier (name, fax) VALUES ('Main supplier', '555-0100'), ('Former supplier', NULL), ('Forgotten supplier', NULL);
    INSERT INTO product (name, region, price, cost, "supplierId")
    SELECT 'Product ' || n, CASE WHEN n <= 4 THEN 'north' ELSE 'south' END, 10 * n, n, CASE WHEN n = 9 THEN 2 ELSE 1 END
    FROM generate_series(1, 9) n`);
  await installation.databases.archive.rows(`
    CREATE TABLE box (id int PRIMARY KEY, shelf text NOT NULL);
    INSERT INTO box VALUES (1, 'A'), (2, 'A')`);
}
