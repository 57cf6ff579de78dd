import { AppError } from "@/lib/base/errors";
import { requireFreshLogin, type Actor } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { write } from "@/lib/server/core/write";
import { endOtherSessions } from "../sessions";
import { tellUser } from "../tell-user";

export async function turnOffTwoStep(actor: Actor): Promise<void> {
  requireFreshLogin(actor);
  await write(actor, "login.two_step_turned_off", {}, async (tx, log) => {
    if ((await settingsOf(tx)).requiresTwoStep)
      throw new AppError("conflict", "Your alliance requires two-step login.");
    await tx.twoStep.deleteMany({ where: { userId: actor.userId } });
    await endOtherSessions(tx, actor);
    await tellUser(tx, actor.userId, "Your two-step login was turned off");
    return log({});
  });
}
