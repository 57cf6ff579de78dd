import { AppError } from "@/lib/base/errors";
import { requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findUser } from "../../users/find-user";
import { forgetCodeGuesses } from "../guesses";
import { tellUser } from "../tell-user";

export async function clearTwoStep(tx: Tx, userId: string): Promise<void> {
  const { count } = await tx.twoStep.deleteMany({ where: { userId } });
  await tx.session.deleteMany({ where: { userId } });
  await forgetCodeGuesses(tx, userId);
  if (count > 0) await tellUser(tx, userId, "Your two-step login was reset. Set it up again");
}

/** For a user who has lost both its phone and its recovery codes. */
export async function resetTwoStep(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  requireFreshLogin(actor);
  await write(actor, "user.two_step_reset", input, async (tx, log) => {
    const user = await findUser(tx, actor, input);
    if (user.id === actor.userId)
      throw new AppError("conflict", "Change your own two-step login on your account page.");
    await clearTwoStep(tx, user.id);
    return log({ carriers: [user], user: user.email });
  });
}
