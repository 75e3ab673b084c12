import { STATUS_CODES } from 'node:http';
import {
  type CanActivate,
  createParamDecorator,
  type ExecutionContext,
  HttpException,
  Inject,
  Injectable,
  UseGuards,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { AdminUser } from 'teal-admin';
import { NOT_RUNNING } from '../host-request.js';
import type { AnyRequest, Requirement } from '../options.js';
import { TealRefusal } from '../refusal.js';
import { TealHolder } from './teal-holder.js';

const REQUIREMENT = Symbol('TealRequirement');

type Guarded = AnyRequest & { tealUser?: AdminUser };

/**
 * Lets pass whoever is signed in to Teal and is staff. A browser that is not signed in is sent to sign in.
 * @example @UseGuards(TealGuard)
 */
@Injectable()
export class TealGuard implements CanActivate {
  constructor(
    @Inject(TealHolder) private readonly holder: TealHolder,
    @Inject(Reflector) private readonly reflector: Reflector,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    if (context.getType() !== 'http') return false;
    const http = context.switchToHttp();
    const request = http.getRequest<Guarded>();
    const requirements = [context.getClass(), context.getHandler()].flatMap(
      (target) => this.reflector.get<Requirement[] | undefined>(REQUIREMENT, target) ?? [],
    );
    try {
      if (!this.holder.teal) throw new TealRefusal(503, NOT_RUNNING);
      for (const requirement of requirements.length > 0 ? requirements : [{}])
        request.tealUser = await this.holder.teal.authorize(request, requirement);
      return true;
    } catch (error) {
      if (!(error instanceof TealRefusal)) throw error;
      const { message, signInUrl } = error;
      if (signInUrl !== undefined)
        http.getResponse<{ header(name: string, value: string): unknown }>().header('location', signInUrl);
      const statusCode = signInUrl === undefined ? error.status : 302;
      throw new HttpException({ statusCode, message, error: STATUS_CODES[statusCode] }, statusCode);
    }
  }
}

/**
 * Puts a controller or a route behind `TealGuard`, and asks for a right. Where several apply, all must be met.
 * @example @TealProtected({ model: 'sales.order', right: 'view' })
 */
export function TealProtected(requirement: Requirement = {}): ClassDecorator & MethodDecorator {
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const subject = (descriptor?.value as object | undefined) ?? target;
    const earlier = (Reflect.getMetadata(REQUIREMENT, subject) ?? []) as Requirement[];
    Reflect.defineMetadata(REQUIREMENT, [...earlier, requirement], subject);
    if (key !== undefined && descriptor) UseGuards(TealGuard)(target, key, descriptor);
    else UseGuards(TealGuard)(target as () => unknown);
  };
}

/**
 * The person whom `TealGuard` has let pass.
 * @example report(@CurrentAdmin() user: AdminUser) { … }
 */
export const CurrentAdmin: () => ParameterDecorator = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<Guarded>().tealUser,
);
