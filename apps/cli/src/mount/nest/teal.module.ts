import type { IncomingMessage } from 'node:http';
import {
  type DynamicModule,
  type FactoryProvider,
  Inject,
  Logger,
  Module,
  type NestModule,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { HttpAdapterHost, ModuleRef } from '@nestjs/core';
import { answerProblem, NOT_RUNNING } from '../host-request.js';
import { DEFAULT_PATH, tidyPath } from '../mount-path.js';
import { createTeal } from '../node.js';
import type { TealOptions } from '../options.js';
import { attach } from './attach.js';
import { TealHolder, TealHolderModule } from './teal-holder.js';

const OPTIONS = Symbol('TealOptions');

export interface TealAsyncOptions<Request = IncomingMessage> {
  /**
   * The modules that export what `inject` names.
   * @example imports: [SessionsModule]
   */
  readonly imports?: DynamicModule['imports'];
  /**
   * The providers that `useFactory` gets.
   * @example inject: [DataSource, Sessions]
   */
  readonly inject?: FactoryProvider['inject'];
  /**
   * Gives the options.
   * @example useFactory: (dataSource: DataSource) => ({ config: defineConfig({ dataSource, models }) })
   */
  readonly useFactory: (...providers: never[]) => TealOptions<Request> | Promise<TealOptions<Request>>;
}

/** Mounts Teal in a NestJS app, on Express or Fastify. It starts when the app has, and stops with it. */
@Module({ imports: [TealHolderModule] })
export class TealModule implements NestModule, OnApplicationBootstrap, OnModuleDestroy {
  private attached = false;

  constructor(
    @Inject(OPTIONS) private readonly options: TealOptions,
    @Inject(TealHolder) private readonly holder: TealHolder,
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(ModuleRef) private readonly providers: ModuleRef,
  ) {}

  /**
   * For options that need no provider.
   * @example TealModule.forRoot({ path: '/admin', config })
   */
  static forRoot<Request = IncomingMessage>(options: TealOptions<Request>): DynamicModule {
    return TealModule.forRootAsync({ useFactory: () => options });
  }

  /**
   * For options that are made from the app's providers, such as its data source.
   * @example TealModule.forRootAsync({ inject: [DataSource], useFactory: (dataSource: DataSource) => ({ config: { dataSource } }) })
   */
  static forRootAsync<Request = IncomingMessage>(options: TealAsyncOptions<Request>): DynamicModule {
    const { imports = [], inject = [], useFactory } = options;
    const provider = { provide: OPTIONS, inject, useFactory } as FactoryProvider;
    return { module: TealModule, imports, providers: [provider] };
  }

  /** NestJS calls this only for an app that serves HTTP, so a script that loads the same modules starts no Teal. */
  configure(): void {
    this.attached = true;
    // A bad path is reported at the start, with the other problems.
    attach(this.host.httpAdapter, tidyPath(this.options?.path) ?? DEFAULT_PATH, (request, response) => {
      if (this.holder.teal) this.holder.teal.handle(request, response);
      else answerProblem(response, 503, NOT_RUNNING);
    });
  }

  async onApplicationBootstrap(): Promise<void> {
    if (!this.attached) return;
    const logger = new Logger('Teal');
    this.holder.teal = await createTeal({
      provider: (token): unknown => this.providers.get(token, { strict: false }),
      report: (text) => logger.log(text),
      ...this.options,
    });
  }

  async onModuleDestroy(): Promise<void> {
    await this.holder.teal?.close();
  }
}
