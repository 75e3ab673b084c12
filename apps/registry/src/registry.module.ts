import { Module } from '@nestjs/common';
import { ExplainController } from './explain/explain.controller.js';
import { ModelsController } from './models/models.controller.js';
import { PeopleController } from './people/people.controller.js';
import { RolloutRightController } from './people/rollout-right.controller.js';
import { TokensController } from './people/tokens.controller.js';
import { GrantsController } from './teams/grants.controller.js';
import { TeamsController } from './teams/teams.controller.js';

@Module({ controllers: [ModelsController, PeopleController, RolloutRightController, TokensController, TeamsController, GrantsController, ExplainController] })
export class RegistryModule {}
