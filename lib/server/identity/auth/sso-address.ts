/** What the identity provider says, once its signature is checked. */
export interface Claims {
  iss?: string;
  sub?: string;
  email?: unknown;
  email_verified?: unknown;
  auth_time?: unknown;
  /** The rest are Entra ID's: whether the address's domain is its tenant's own, the tenant, and a guest's provider. */
  xms_edov?: unknown;
  tid?: unknown;
  idp?: unknown;
  preferred_username?: unknown;
}

/** Some providers send a flag as text. */
const isYes = (flag: unknown): boolean =>
  ["boolean", "string", "number"].includes(typeof flag) && /^(true|1)$/i.test(`${flag}`);

const isAddress = (value: unknown): value is string => typeof value === "string" && /^[!-~]+@[!-~]+$/.test(value);

/** Entra ID's addresses for all of its tenants, where anyone can make a tenant and give a user any email. */
export function isForAnyTenant(issuer: string): boolean {
  return /\/(common|organizations)(\/v2\.0)?\/?$/i.test(issuer);
}

/** The setting names an issuer, so that the trust covers one tenant and does not pass to the next provider. */
function isTrusted({ iss = "" }: Claims): boolean {
  const trusted = process.env.OIDC_TRUST_EMAILS_FROM;
  return Boolean(trusted) && trusted?.replace(/\/$/, "") === iss.replace(/\/$/, "");
}

function isVerified({ email_verified, xms_edov }: Claims): boolean {
  if (isForAnyTenant(process.env.OIDC_ISSUER ?? "")) return isYes(xms_edov);
  return isYes(email_verified ?? xms_edov);
}

/** Whether the ID token leaves the address open, so that the provider's userinfo is worth asking. */
export function needsUserinfo(claims: Claims): boolean {
  return !isAddress(claims.email) || (claims.email_verified ?? claims.xms_edov ?? null) === null;
}

/** What userinfo says of one address never counts for another. */
export function withUserinfo<Token extends Claims>(claims: Token, { email, email_verified }: Claims): Token {
  if (!isAddress(email)) return claims;
  if (!isAddress(claims.email)) return { ...claims, email, email_verified, xms_edov: undefined };
  return claims.email.toLowerCase() === email.toLowerCase() ? { ...claims, email_verified } : claims;
}

/** The address by which a first sign-on may find its user, or why there is none. */
export function vouchedAddress(claims: Claims): { address: string } | { lack: "no_email" | "email_not_verified" } {
  const { email, iss, tid, idp, preferred_username } = claims;
  if (isAddress(email))
    return isTrusted(claims) || isVerified(claims) ? { address: email.toLowerCase() } : { lack: "email_not_verified" };
  // An Entra ID user without a mailbox has only its login name, which its tenant's admin sets. A guest's is another's.
  const isTenantsOwn = tid !== undefined && (idp === undefined || idp === iss);
  return isTrusted(claims) && isTenantsOwn && isAddress(preferred_username)
    ? { address: preferred_username.toLowerCase() }
    : { lack: "no_email" };
}
