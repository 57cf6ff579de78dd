import type { Actor } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { db } from "@/lib/server/core/db";
import type { Session } from "@/lib/server/generated/client";
import { alive } from "./sessions";

export type SessionView = Pick<Session, "id" | "createdAt" | "seenAt" | "bySso" | "device" | "address">;

export interface Login {
  /** Null without two-step login. */
  recoveryCodesLeft: number | null;
  isTwoStepRequired: boolean;
  sessions: SessionView[];
}

/** The actor's own second step, and where it is logged in. */
export async function getLogin(actor: Actor): Promise<Login> {
  const { twoStep, sessions } = await db().user.findUniqueOrThrow({
    where: { id: actor.userId },
    include: {
      twoStep: true,
      sessions: {
        where: { awaitsCode: false, ...alive() },
        select: { id: true, createdAt: true, seenAt: true, bySso: true, device: true, address: true },
        orderBy: { createdAt: "desc" },
      },
    },
  });
  return {
    recoveryCodesLeft: twoStep?.recoveryHashes.length ?? null,
    isTwoStepRequired: (await settingsOf(db())).requiresTwoStep,
    sessions,
  };
}
