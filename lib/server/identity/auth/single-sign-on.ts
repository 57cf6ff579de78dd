import { AppError } from "@/lib/base/errors";
import { record } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { transact } from "@/lib/server/core/write";
import type { User } from "@/lib/server/generated/client";
import { openSession, sessionHours, type Client } from "./sessions";
import { vouchedAddress, type Claims } from "./sso-address";
import { logSsoFailure, type SsoFailure } from "./sso-failures";
import { tellUser } from "./tell-user";

const SLACK_MINUTES = 5;

/** The label of the login button, or null if single sign-on is not set up. */
export function ssoName(): string | null {
  return process.env.OIDC_ISSUER ? process.env.OIDC_NAME || "single sign-on" : null;
}

/** The log gets the reason. The browser learns nothing of who has a login. */
function refuse(reason: SsoFailure, { iss }: Claims, user?: User): AppError {
  logSsoFailure(reason, { issuer: iss, userId: user?.id });
  if (reason === "login_too_old") return new AppError("stale_login", "The login at the provider is too old.");
  return reason === "no_email" || reason === "email_not_verified"
    ? new AppError("forbidden", "The provider did not vouch for an email address.")
    : new AppError("unauthenticated", "This account has no login here.");
}

/** The first sign-on finds its user by its email. From then on only the subject counts: emails get reused. */
function link(ssoSubject: string, claims: Claims): Promise<{ user: User; isJoining: boolean }> {
  return transact(async (tx) => {
    const vouched = vouchedAddress(claims);
    if ("lack" in vouched) throw refuse(vouched.lack, claims);
    const found = await tx.user.findUnique({
      where: { email: vouched.address },
      include: { links: { where: { expiresAt: { gt: new Date() } } } },
    });
    if (!found) throw refuse("not_invited", claims);
    if (found.disabledAt) throw refuse("disabled", claims, found);
    if (found.ssoSubject) throw refuse("linked_to_another", claims, found);
    if (!found.passwordHash && found.links.length === 0) throw refuse("invitation_expired", claims, found);
    await record(tx, found, "login.sso_linked", { issuer: claims.iss ?? null });
    if (found.passwordHash) await tellUser(tx, found.id, "Single sign-on was linked to your login");
    return {
      user: await tx.user.update({ where: { id: found.id }, data: { ssoSubject, links: { deleteMany: {} } } }),
      isJoining: found.links.some(({ purpose }) => purpose === "invitation"),
    };
  });
}

/** Opens a session and returns its id. It never creates a user, and two-step login applies as with a password. */
export async function logInWithSso(claims: Claims, client: Client): Promise<string> {
  const toldAt = typeof claims.auth_time === "number" ? new Date(Math.min(claims.auth_time * 1000, Date.now())) : null;
  // The provider was asked for a recent login, but that request passed through the browser.
  if (toldAt && Date.now() - toldAt.getTime() > (sessionHours() * 60 + SLACK_MINUTES) * 60_000)
    throw refuse("login_too_old", claims);
  const ssoSubject = JSON.stringify([claims.iss, claims.sub]);
  const known = await db().user.findUnique({ where: { ssoSubject } });
  const { user, isJoining } = known ? { user: known, isJoining: false } : await link(ssoSubject, claims);
  if (user.disabledAt) throw refuse("disabled", claims, user);
  if (toldAt && !user.ssoTellsTime)
    await db().user.updateMany({ where: { id: user.id }, data: { ssoTellsTime: true } });
  // Taking up an invitation proves as much as choosing a password by its link would, and happens once.
  const provedAt = toldAt ?? (isJoining ? new Date() : null);
  return openSession({ userId: user.id, rests: { ssoSubject }, provedAt, bySso: true, hasGivenCode: false }, client);
}
