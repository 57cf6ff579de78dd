import { AppError } from "@/lib/base/errors";
import { record } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { transact } from "@/lib/server/core/write";
import type { User } from "@/lib/server/generated/client";
import { openSession, sessionHours, type Client } from "./sessions";
import { tellUser } from "./tell-user";

const SLACK_MINUTES = 5;

/** What the identity provider says, once its signature is checked. */
export interface Claims {
  iss?: string;
  sub?: string;
  email?: unknown;
  email_verified?: unknown;
  auth_time?: unknown;
}

/** The label of the login button, or null if single sign-on is not set up. */
export function ssoName(): string | null {
  return process.env.OIDC_ISSUER ? process.env.OIDC_NAME || "single sign-on" : null;
}

/** The first sign-on finds its user by a verified email. From then on only the subject counts: emails get reused. */
function link(ssoSubject: string, { iss, email, email_verified }: Claims): Promise<User | null> {
  return transact(async (tx) => {
    if (email_verified !== true || typeof email !== "string") return null;
    const isInvited = [{ passwordHash: { not: null } }, { links: { some: { expiresAt: { gt: new Date() } } } }];
    const user = await tx.user.findFirst({
      where: { email: email.toLowerCase(), ssoSubject: null, disabledAt: null, OR: isInvited },
    });
    if (!user) return null;
    await record(tx, user, "login.sso_linked", { issuer: iss ?? null });
    if (user.passwordHash) await tellUser(tx, user.id, "Single sign-on was linked to your login");
    return tx.user.update({ where: { id: user.id }, data: { ssoSubject, links: { deleteMany: {} } } });
  });
}

/** Opens a session and returns its id. It never creates a user, and two-step login applies as with a password. */
export async function logInWithSso(claims: Claims, client: Client): Promise<string> {
  const provedAt =
    typeof claims.auth_time === "number" ? new Date(Math.min(claims.auth_time * 1000, Date.now())) : null;
  // The provider was asked for a recent login, but that request passed through the browser.
  if (provedAt && Date.now() - provedAt.getTime() > (sessionHours() * 60 + SLACK_MINUTES) * 60_000)
    throw new AppError("stale_login", "The login at the provider is too old.");
  const ssoSubject = JSON.stringify([claims.iss, claims.sub]);
  const user = (await db().user.findUnique({ where: { ssoSubject } })) ?? (await link(ssoSubject, claims));
  if (!user || user.disabledAt) throw new AppError("unauthenticated", "This account has no login here.");
  return openSession({ userId: user.id, rests: { ssoSubject }, provedAt, bySso: true, hasGivenCode: false }, client);
}
