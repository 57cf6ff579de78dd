import { log } from "@/lib/server/core/log";

/** Why a sign-on failed, with what the operator can do about it. */
const FAILURES = {
  no_email: "The provider sent no email address. Have it release the email claim.",
  email_not_verified:
    "The provider did not call the address verified. Have it send email_verified or xms_edov, or see OIDC_TRUST_EMAILS_FROM.",
  not_invited: "No user has this address. Invite the address that the provider sends.",
  invitation_expired: "The user's invitation has expired. Make a new one.",
  linked_to_another: "The user is linked to another account or provider. A reset link undoes that.",
  disabled: "The user is disabled.",
  login_too_old: "The login at the provider is older than the longest session, although a newer one was asked for.",
  userinfo_failed: "The provider's userinfo could not be read, so only the ID token counts.",
  client_refused: "The provider refused OIDC_CLIENT_ID or OIDC_CLIENT_SECRET. A secret may have expired.",
  access_denied: "The user cancelled, or the provider has not assigned it to LaneShare.",
  wrong_issuer: "The token is from another issuer than the one that OIDC_ISSUER describes.",
  clock: "The token's times do not fit this machine's clock.",
  not_started_here: "The browser came back without its cookies, or too late. LANESHARE_URL must be the address in use.",
  unreachable: "The provider did not answer as one. Check OIDC_ISSUER, and that this machine can reach it.",
  provider_error: "The provider refused the request, or sent an answer that is not valid. Its own log may say more.",
};

export type SsoFailure = keyof typeof FAILURES;

/** Matched against the messages of next-auth and openid-client, which are never logged: they may quote a token. */
const SIGNS: [SsoFailure, RegExp][] = [
  ["client_refused", /^(invalid|unauthorized)_client/],
  ["access_denied", /^access_denied/],
  ["wrong_issuer", /unexpected iss value|iss mismatch/],
  ["clock", /JWT (expired|not active yet)/],
  ["not_started_here", /cookie was missing|value could not be parsed|(state|nonce) mismatch|"exp" claim/],
  ["unreachable", /ECONN|ENOTFOUND|EAI_AGAIN|timed out|certificate|expected 200 OK/],
];

export function ssoFailureOf(error: unknown): SsoFailure {
  const message = error instanceof Error ? error.message : "";
  return SIGNS.find(([, sign]) => sign.test(message))?.[0] ?? "provider_error";
}

/** Never pass it an address or a claim other than the issuer. */
export function logSsoFailure(reason: SsoFailure, about: { issuer?: string; userId?: string; error?: unknown }): void {
  log.warn({ reason, advice: FAILURES[reason], ...about }, "single sign-on failed");
}
