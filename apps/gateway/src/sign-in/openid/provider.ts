import { issuerKey } from '@teal/accounts';
import type { OpenIdOptions } from '@teal/admin';
import { t } from '@teal/i18n';
import { errorCode, errorMessage, type Log, TealError } from '@teal/platform';
import * as client from 'openid-client';
import type { ClaimSources } from './read-claims.js';

const TIMEOUT_SECONDS = 10;
const METADATA_LIFETIME_MS = 60 * 60_000;

/** What ties the provider's answer to the browser that asked for it. */
export interface Challenge {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

/** A provider that lists no methods takes HTTP Basic, by the specification. */
function authentication(secret: string | undefined): client.ClientAuth {
  if (secret === undefined) return client.None();
  return (server, ...rest) => {
    const posts = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') === false;
    return (posts ? client.ClientSecretPost(secret) : client.ClientSecretBasic(secret))(server, ...rest);
  };
}

/** The library's messages name what was wrong, and its causes hold whole tokens. */
function causeOf(error: unknown): string {
  if (error instanceof client.AuthorizationResponseError || error instanceof client.ResponseBodyError)
    return error.error.replace(/[^\w.-]/g, '').slice(0, 60);
  if (error instanceof client.WWWAuthenticateChallengeError) return 'it refused the client id or secret';
  const inner = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  return error instanceof TypeError ? (errorCode(inner) ?? errorMessage(inner)) : errorMessage(inner);
}

/** The authorization code flow with PKCE. It keeps nothing between its two steps, so any replica can take either. */
export class Provider {
  private discovered: { configuration: client.Configuration; until: number } | undefined;

  constructor(
    private readonly options: OpenIdOptions,
    private readonly redirectUri: string,
    private readonly log: Log,
  ) {}

  /** With `again`, the provider is asked not to rely on its own session. */
  async begin(again: boolean): Promise<{ url: string; challenge: Challenge }> {
    const [state, nonce, verifier] = [
      client.randomState(),
      client.randomNonce(),
      client.randomPKCECodeVerifier(),
    ];
    const url = client.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: this.redirectUri,
      scope: [...new Set(['openid', ...(this.options.scopes ?? ['profile', 'email'])])].join(' '),
      state,
      nonce,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...(again && { prompt: 'login' }),
    });
    return { url: url.href, challenge: { state, nonce, verifier } };
  }

  async finish(answer: URLSearchParams, { state, nonce, verifier }: Challenge): Promise<ClaimSources> {
    const configuration = await this.configuration();
    try {
      const tokens = await client.authorizationCodeGrant(
        configuration,
        new URL(`${this.redirectUri}?${answer.toString()}`),
        { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier, idTokenExpected: true },
      );
      const idToken = tokens.claims();
      // The library lets Microsoft's shared endpoints answer for any tenant, and any tenant may claim any group.
      if (!idToken || issuerKey(idToken.iss) !== issuerKey(this.options.issuer))
        throw new Error('the ID token is from another issuer');
      const userInfo = configuration.serverMetadata().userinfo_endpoint
        ? await client.fetchUserInfo(configuration, tokens.access_token, idToken.sub)
        : {};
      return { idToken, userInfo };
    } catch (error) {
      const cause = causeOf(error);
      this.log.warn({ cause }, 'An OpenID sign-in failed');
      throw new TealError('forbidden', t`The provider did not sign you in (${cause}).`);
    }
  }

  /** Found on first use, so that a provider that is down stops neither Teal's start nor its other ways in. */
  private async configuration(): Promise<client.Configuration> {
    if (this.discovered && this.discovered.until > Date.now()) return this.discovered.configuration;
    const { issuer, clientId, clientSecret } = this.options;
    const server = new URL(issuer);
    try {
      const configuration = await client.discovery(
        server,
        clientId,
        undefined,
        authentication(clientSecret),
        {
          timeout: TIMEOUT_SECONDS,
          // The checks allow plain HTTP only for an issuer on this machine.
          execute: [
            client.enableNonRepudiationChecks,
            ...(server.protocol === 'http:' ? [client.allowInsecureRequests] : []),
          ],
        },
      );
      this.discovered = { configuration, until: Date.now() + METADATA_LIFETIME_MS };
      return configuration;
    } catch (error) {
      throw new TealError(
        'unavailable',
        t`Teal cannot use the provider at ${server.host} (${causeOf(error)}). Try again, or have signIn.openId.issuer checked.`,
      );
    }
  }
}
