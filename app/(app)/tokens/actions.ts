"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { createToken } from "@/lib/server/identity/tokens/create-token";
import { revokeToken } from "@/lib/server/identity/tokens/revoke-token";

export async function createTokenAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({
    token: await createToken(actor, input),
    message: "Copy the token into your system. It is shown only now, and whoever has it acts as you.",
  }));
}

export async function revokeTokenAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await revokeToken(actor, input);
    return { message: "Token revoked." };
  });
}
