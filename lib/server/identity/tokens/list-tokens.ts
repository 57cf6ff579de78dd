import { ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { ApiToken, Prisma } from "@/lib/server/generated/client";

export interface TokenView extends Omit<ApiToken, "tokenHash"> {
  user: { name: string };
  hasExpired: boolean;
}

/** Everyone looks after its own tokens, a manager also after its carrier's, and the admin after all. */
export function tokensInCareOf(actor: Actor): Prisma.ApiTokenWhereInput {
  const mayManage = actor.role === "admin" || actor.role === "manager";
  return { user: mayManage ? { carrierId: ownCarrierId(actor) } : { id: actor.userId } };
}

export async function listTokens(actor: Actor): Promise<TokenView[]> {
  const tokens = await db().apiToken.findMany({
    where: tokensInCareOf(actor),
    omit: { tokenHash: true },
    include: { user: { select: { name: true } } },
    orderBy: { id: "desc" },
  });
  return tokens.map((token) => ({ ...token, hasExpired: token.expiresAt !== null && token.expiresAt <= new Date() }));
}
