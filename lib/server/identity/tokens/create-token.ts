import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import { requireFreshLogin, type Actor } from "@/lib/server/core/access";
import { COMMAND_LINE, record } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { choice, number, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { transact, write } from "@/lib/server/core/write";
import type { ApiToken } from "@/lib/server/generated/client";
import { newToken } from "../auth/secrets";
import { tellUser } from "../auth/tell-user";

const MOST_TOKENS = 50;

async function issue(tx: Tx, data: Pick<ApiToken, "userId" | "name" | "isReadOnly" | "expiresAt">): Promise<string> {
  const token = `ls_${newToken()}`;
  await tx.apiToken.create({ data: { ...data, tokenHash: sha256(token) } });
  await tellUser(tx, data.userId, "An API token was made for your login", "/tokens");
  return token;
}

/** Returns a token with the actor's own rights, or only those to read. Its hash alone is kept. */
export async function createToken(actor: Actor, input: Input): Promise<string> {
  const { name, access, days } = parse(
    {
      name: text("Name", 100),
      access: choice("Access", ["read", "write"]),
      days: optional(number("Days", { digits: 0, min: 1, max: 3650 })),
    },
    input,
  );
  requireFreshLogin(actor);
  const expiresAt = days === null ? null : new Date(Date.now() + days * 86_400_000);
  return write(actor, "token.created", { name, access, days }, async (tx, log) => {
    if ((await tx.apiToken.count({ where: { userId: actor.userId } })) >= MOST_TOKENS)
      throw new AppError("conflict", `You have ${MOST_TOKENS} tokens. Revoke one first.`);
    const after = { userId: actor.userId, name, isReadOnly: access === "read", expiresAt };
    return log({ carriers: [], user: actor.email, before: null, after }, await issue(tx, after));
  });
}

/** For the command line alone: whoever reaches the database is trusted. */
export function createTokenFor(email: string): Promise<string> {
  return transact(async (tx) => {
    const user = await tx.user.findUnique({ where: { email: email.trim().toLowerCase() } });
    if (!user) throw new AppError("not_found", `No user has the email ${email}.`);
    if (user.disabledAt) throw new AppError("conflict", `${email} is disabled.`);
    const after = { userId: user.id, name: "Made on the command line", isReadOnly: false, expiresAt: null };
    await record(tx, COMMAND_LINE, "token.created", { carriers: [user], user: user.email, before: null, after });
    return issue(tx, after);
  });
}
