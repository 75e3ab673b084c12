import { Module } from '@nestjs/common';
import { ModelsController } from './models/models.controller.js';
import { PeopleController } from './people/people.controller.js';
import { RolloutRightController } from './people/rollout-right.controller.js';
import { TokensController } from './people/tokens.controller.js';

@Module({ controllers: [ModelsController, PeopleController, RolloutRightController, TokensController] })
export class RegistryModule {}
