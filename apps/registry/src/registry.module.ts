import { Module } from '@nestjs/common';
import { ExplainController } from './explain/explain.controller.js';
import { ModelsController } from './models/models.controller.js';
import { PeopleController } from './people/people.controller.js';
import { PersonSignInController } from './people/person-sign-in.controller.js';
import { RolloutRightController } from './people/rollout-right.controller.js';
import { TokensController } from './people/tokens.controller.js';
import { SitesController } from './sites/sites.controller.js';
import { GrantsController } from './teams/grants.controller.js';
import { TeamsController } from './teams/teams.controller.js';

@Module({
  controllers: [
    ModelsController,
    SitesController,
    PeopleController,
    PersonSignInController,
    RolloutRightController,
    TokensController,
    TeamsController,
    GrantsController,
    ExplainController,
  ],
})
export class RegistryModule {}
