import { AppError } from "@/lib/base/errors";
import { requireFreshLogin, type Actor } from "@/lib/server/core/access";
import { write } from "@/lib/server/core/write";
import { tellUser } from "../tell-user";
import { newRecoveryCodes } from "./codes";

/** Returns new recovery codes, which replace the old. */
export async function renewRecoveryCodes(actor: Actor): Promise<string[]> {
  requireFreshLogin(actor);
  const { codes, recoveryHashes } = newRecoveryCodes();
  await write(actor, "login.recovery_codes_renewed", {}, async (tx, log) => {
    const { count } = await tx.twoStep.updateMany({ where: { userId: actor.userId }, data: { recoveryHashes } });
    if (count === 0) throw new AppError("conflict", "Set up two-step login first.");
    await tellUser(tx, actor.userId, "Your recovery codes were replaced");
    return log({});
  });
  return codes;
}
