import type { FastifyReply, FastifyRequest } from 'fastify';

const LOCKED_DOWN = "default-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

const HEADERS = {
  'content-security-policy': LOCKED_DOWN,
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'x-robots-tag': 'noindex',
};

export function addSecurityHeaders(request: FastifyRequest, reply: FastifyReply): void {
  void reply.headers(HEADERS);
  // Browsers refuse this one, with an error in the console, on plain HTTP.
  if (request.protocol === 'https') void reply.header('cross-origin-opener-policy', 'same-origin');
}

/** The page may use its own files and nothing inline that lacks the nonce. */
export function pagePolicy(nonce: string): string {
  return `${LOCKED_DOWN}; script-src 'self' 'nonce-${nonce}'; style-src 'self' 'nonce-${nonce}'; img-src 'self' data:; font-src 'self'; connect-src 'self'`;
}
