import { Secret, TOTP } from "otpauth";
import { requireFreshLogin, type Actor } from "@/lib/server/core/access";
import { invalidField, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { endOtherSessions } from "../sessions";
import { tellUser } from "../tell-user";
import { newRecoveryCodes, stepOf } from "./codes";

export interface Offer {
  secret: string;
  /** What an authenticator app reads from the QR code. */
  uri: string;
}

/** A secret for the user's app. Nothing is stored until a code shows that the app has it. */
export function offerTwoStep(actor: Actor): Offer {
  requireFreshLogin(actor);
  const totp = new TOTP({ issuer: "LaneShare", label: actor.email, secret: new Secret({ size: 20 }) });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** Turns two-step login on, or moves it to another app, and returns the recovery codes. */
export async function enrolTwoStep(actor: Actor, input: Input): Promise<string[]> {
  requireFreshLogin(actor);
  const secret = String(input.secret);
  const usedStep = /^[A-Z2-7]{32}$/.test(secret) ? stepOf(secret, String(input.code)) : null;
  if (usedStep === null)
    throw invalidField(
      "code",
      "That is not the code your app shows now. If it keeps failing, check your phone's clock.",
    );
  const { codes, recoveryHashes } = newRecoveryCodes();
  const { userId } = actor;
  const data = { secret, usedStep, recoveryHashes };
  await write(actor, "login.two_step_set_up", {}, async (tx, log) => {
    await tx.twoStep.upsert({ where: { userId }, create: { userId, ...data }, update: data });
    await endOtherSessions(tx, actor);
    await tellUser(tx, userId, "Two-step login was set up for you");
    return log({});
  });
  return codes;
}
