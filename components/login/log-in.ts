import { getProviders, signIn } from "next-auth/react";
import { STUDIES_PATH } from "@/lib/web/paths";
import { failure, type Action, type ActionResult } from "../form/result";

/** Sends one of the login's forms, which next-auth answers with a new cookie. */
export async function sendLogin(step: "credentials" | "code" | "again", form: FormData): Promise<ActionResult> {
  // Without an answer `signIn` would leave for an error page, and take what was typed with it.
  if (!(await getProviders())) throw new Error("The server does not answer");
  const fields = Object.fromEntries(["email", "password", "code"].map((name) => [name, form.get(name) ?? ""]));
  const result = await signIn(step, { ...fields, redirect: false });
  return result?.ok ? { ok: true } : failure("invalid", result?.error ?? "Logging in failed. Try again.");
}

/** On success it loads `next` afresh, and so never returns. If a step is still to come, that page leads to it. */
export function logInTo(next: string, step: "credentials" | "code" = "credentials"): Action {
  return async (form) => {
    const result = await sendLogin(step, form);
    if (!result.ok) return result;
    location.replace(next);
    return new Promise(() => {});
  };
}

/** Follows an action that sets a password by logging in with it. */
export function thenLogIn(action: Action): Action {
  return async (form) => {
    const result = await action(form);
    return result.ok ? logInTo(form.get("start") === "study" ? STUDIES_PATH : "/")(form) : result;
  };
}
