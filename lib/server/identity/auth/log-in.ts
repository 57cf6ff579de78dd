import { AppError } from "@/lib/base/errors";
import { db } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { confirmationOf, requireMailedCode } from "./confirmation";
import { guessAtLogin, guessInSession } from "./guesses";
import { verifyPassword } from "./secrets";
import { alive, openSession, type Client } from "./sessions";
import { requireCode } from "./two-step/codes";

// Each of these opens a session in place of the client's, and returns its id.

/** With two-step login, the session then awaits the code. */
export async function logIn(typedEmail: string, password: string, client: Client): Promise<string> {
  const email = typedEmail
    .trim()
    .toLowerCase()
    .slice(0, 254)
    .replace(/[^!-~]/g, "?");
  const user = await db().user.findUnique({ where: { email, disabledAt: null } });
  const isRight = await guessAtLogin(email, client.address, () => verifyPassword(user?.passwordHash, password));
  if (!user || !isRight) {
    log.warn({ userId: user?.id, address: client.address }, "wrong password");
    throw new AppError("unauthenticated", "The email or the password is wrong.");
  }
  const rests = { passwordHash: user.passwordHash };
  return openSession({ userId: user.id, rests, provedAt: new Date(), bySso: false, hasGivenCode: false }, client);
}

/** The second step. */
export async function logInWithCode(code: string, client: Client): Promise<string> {
  const first = await db().session.findFirst({ where: { id: client.sessionId ?? "", awaitsCode: true, ...alive() } });
  if (!first) throw new AppError("unauthenticated", "This login took too long. Start again.");
  const { userId, provedAt, bySso } = first;
  await requireCode(userId, code);
  return openSession(
    { userId, rests: { sessions: { some: { id: first.id } } }, provedAt, bySso, hasGivenCode: true },
    client,
  );
}

/** Makes a login fresh again. It takes both steps at once, so that a slip leaves the present session as it is. */
export async function logInAgain(password: string, code: string, client: Client): Promise<string> {
  const session = await db().session.findFirst({
    where: { id: client.sessionId ?? "", awaitsCode: false, ...alive() },
    include: { user: { include: { twoStep: true } } },
  });
  if (!session)
    throw new AppError("unauthenticated", "You are logged out. Log in again in a new tab, then retry here.");
  const { user } = session;
  const confirmation = confirmationOf(user);
  if (confirmation === "provider" || confirmation === "reset")
    throw new AppError("unauthenticated", "Your login cannot be confirmed here. Reload the page.");
  const byPassword = confirmation === "password";
  if (byPassword && !(await guessInSession(user.email, () => verifyPassword(user.passwordHash, password))))
    throw new AppError("unauthenticated", "The password is wrong.");
  if (confirmation === "mail") await requireMailedCode(user.id, session.id, code);
  if (user.twoStep) await requireCode(user.id, code);
  return openSession(
    {
      userId: user.id,
      rests: { sessions: { some: { id: session.id } }, passwordHash: user.passwordHash },
      provedAt: new Date(),
      bySso: !byPassword,
      hasGivenCode: user.twoStep !== null,
      endsAt: byPassword ? undefined : session.expiresAt,
    },
    client,
  );
}
