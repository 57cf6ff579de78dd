"use server";

import { attempt } from "@/app/_lib/act";
import { currentClient } from "@/app/_lib/session";
import type { ActionResult } from "@/components/form/result";
import { createAlliance } from "@/lib/server/identity/alliance/create-alliance";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { requestReset } from "@/lib/server/identity/auth/request-reset";
import { loadDemo, type DemoLogins } from "@/lib/server/workflows/demo/load-demo";
import { sendList } from "@/lib/server/workflows/studies/send-list";

export async function createAllianceAction(form: FormData): Promise<ActionResult> {
  return attempt(form, (input) => createAlliance(input).then(() => ({})));
}

export async function loadDemoAction(form: FormData): Promise<ActionResult<DemoLogins>> {
  return attempt(form, async (input) => ({ data: await loadDemo(input) }));
}

export async function redeemLinkAction(form: FormData): Promise<ActionResult> {
  return attempt(form, (input) => redeemLink(input).then(() => ({})));
}

export async function requestResetAction(form: FormData): Promise<ActionResult> {
  return attempt(form, async (input) => {
    await requestReset(input, (await currentClient()).address);
    return { message: "If that address has a login, a reset link is on its way to it." };
  });
}

export async function sendListAction(form: FormData): Promise<ActionResult> {
  return attempt(form, (input) => sendList(input).then(() => ({})));
}
