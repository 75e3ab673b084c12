import { Module } from '@nestjs/common';
import { AccountController } from './account.controller.js';
import { Authenticator } from './authenticator.js';
import { Cookies } from './cookies.js';
import { HostUsers } from './host-users.js';
import { Mailer } from './mail/mailer.js';
import { OpenIdController } from './openid/openid.controller.js';
import { PasswordCheck } from './password-check.js';
import { PasswordController } from './password.controller.js';
import { PreferencesController } from './preferences.controller.js';
import { SecondFactorController } from './second-factor.controller.js';
import { SessionCookie } from './session-cookie.js';
import { SessionController } from './session.controller.js';
import { SignInCheck } from './sign-in-check.js';
import { SignInPolicy } from './sign-in-policy.js';
import { Throttle } from './throttle.js';

@Module({
  controllers: [
    PreferencesController,
    SessionController,
    PasswordController,
    SecondFactorController,
    OpenIdController,
    AccountController,
  ],
  providers: [
    Authenticator,
    Cookies,
    HostUsers,
    SessionCookie,
    SignInPolicy,
    PasswordCheck,
    SignInCheck,
    Throttle,
    Mailer,
  ],
  exports: [Authenticator],
})
export class SignInModule {}
