import { type Signer, TEAL_VERSION } from '@teal/platform';
import type { Deployment } from '@teal/service';
import { configFingerprint } from '@teal/site';
import type { Workspace } from './workspace.js';

/** What this process should have in common with the others. Superusers can read it, so it holds no secret. */
export function traitsOf(
  workspace: Workspace,
  { services, basePath }: Deployment,
  signer: Signer,
): Record<string, string> {
  const { redisUrl, auditKeepDays } = workspace.settings;
  const redis = redisUrl === undefined ? undefined : new URL(redisUrl);
  return {
    version: TEAL_VERSION,
    configuration: configFingerprint(workspace.loaded),
    key: signer.id,
    queue: redis ? `redis://${redis.host}/${redis.pathname.slice(1) || 0}` : 'postgresql',
    ...(services.includes('gateway') && { basePath: basePath || '/' }),
    ...(services.includes('audit') && { auditKeepDays: String(auditKeepDays) }),
  };
}
