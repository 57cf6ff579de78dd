import { notFound, type Actor } from "@/lib/server/core/access";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { tellUser } from "../auth/tell-user";
import { tokensInCareOf } from "./list-tokens";

export async function revokeToken(actor: Actor, input: Input): Promise<void> {
  const { tokenId } = parse({ tokenId: id() }, input);
  await write(actor, "token.revoked", {}, async (tx, log) => {
    const token = await tx.apiToken.findFirst({
      where: { id: tokenId, ...tokensInCareOf(actor) },
      include: { user: true },
    });
    if (!token) throw notFound("token");
    await tx.apiToken.delete({ where: { id: token.id } });
    if (token.userId !== actor.userId)
      await tellUser(tx, token.userId, `${actor.name} revoked an API token of yours`, "/tokens");
    return log({ carriers: [token.user], user: token.user.email, before: token, after: null });
  });
}
