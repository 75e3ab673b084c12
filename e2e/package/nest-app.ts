/** A shop as `nest new` would lay it out: CommonJS, decorator metadata, and its own NestJS and TypeORM. */
export const NEST_PACKAGES = [
  ...['@nestjs/common@11', '@nestjs/core@11', '@nestjs/platform-express@11', '@nestjs/typeorm@11'],
  ...['typeorm@0.3', 'pg', 'reflect-metadata', 'rxjs', '@types/node@20'],
];

export const NEST_APP = {
  'package.json': '{ "name": "shop", "private": true }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      ...{
        strict: true,
        skipLibCheck: true,
        module: 'nodenext',
        target: 'es2023',
        jsx: 'react-jsx',
        types: ['node'],
      },
      ...{
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        useDefineForClassFields: false,
        rootDir: 'src',
        outDir: 'dist',
      },
    },
    include: ['src'],
  }),
  'src/shop.ts': `import { Injectable } from '@nestjs/common';
    import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
    @Entity() export class Product {
      @PrimaryGeneratedColumn() id!: number;
      @Column() name!: string;
      @Column() stars!: number;
    }
    @Injectable() export class Supplier {
      readonly ordered: string[] = [];
      order(product: Product): void { this.ordered.push(product.name); }
    }`,
  'src/admin.ts': `import { action, defineAdmin, defineConfig, defineSite, endpoint } from 'teal-admin';
    import type { DataSource } from 'typeorm';
    import { Product, Supplier } from './shop';
    export const ordered = endpoint.get({ handle: ({ provider }) => provider(Supplier).ordered });
    export const configure = (dataSource: DataSource) => defineConfig({
      dataSource,
      siteHeader: 'Shop',
      models: [defineAdmin(Product, {
        listDisplay: ['name', 'stars'],
        widgets: { stars: './src/parts.tsx#Stars' },
        actions: [action('reorder', { run: ({ rows, provider }) => rows.forEach((row) => provider(Supplier).order(row)) })],
      })],
      sites: { desk: defineSite({
        siteHeader: 'Help desk',
        eachContext: ({ site }) => ({ greeting: 'Welcome to the ' + site }),
        slots: { listTools: './src/parts.tsx#Greeting' },
        pages: { ordered: { title: 'On order', component: './src/parts.tsx#Ordered' } },
        endpoints: { ordered },
        models: [defineAdmin(Product, { listDisplay: ['name'], getQueryset: () => ({ stars__gte: 4 }) })],
      }) },
    });`,
  'src/parts.tsx': `import { Button, Group, type SlotProps, useEndpoint, type WidgetProps } from 'teal-admin/ui';
    import type { ordered } from './admin';
    export const Stars = ({ onChange }: WidgetProps) => (
      <Group>{[1, 5].map((stars) => <Button key={stars} onClick={() => onChange(stars)}>{stars} stars</Button>)}</Group>
    );
    export const Greeting = ({ context, children }: SlotProps<'listTools', { greeting: string }>) => <><p>{context.greeting}</p>{children}</>;
    export const Ordered = () => <p>Coming: {useEndpoint<typeof ordered>('ordered').data?.join()}</p>;`,
  'src/main.ts': `import { Module } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    import { TypeOrmModule } from '@nestjs/typeorm';
    import { TealModule } from 'teal-admin/nest';
    import { DataSource } from 'typeorm';
    import { configure } from './admin';
    import { Product, Supplier } from './shop';
    @Module({
      imports: [
        TypeOrmModule.forRoot({ type: 'postgres', url: process.env.SHOP_URL, entities: [Product] }),
        TealModule.forRootAsync({ inject: [DataSource], useFactory: (source: DataSource) => ({ path: '/admin', config: configure(source) }) }),
      ],
      providers: [Supplier],
    }) class App {}
    void NestFactory.create(App).then(async (app) => {
      await app.enableShutdownHooks().listen(0, '127.0.0.1');
      console.log('Listening at ' + (await app.getUrl()) + '/admin/');
    });`,
};
