import { signIn } from "next-auth/react";
import { failure, type Action, type ActionResult } from "@/components/form/result";

/** On success it loads the home page afresh, and so never returns. */
export async function logInWith(form: FormData): Promise<ActionResult> {
  const result = await signIn("credentials", {
    redirect: false,
    email: form.get("email"),
    password: form.get("password"),
  });
  if (!result?.ok) return failure("unauthenticated", result?.error ?? "Logging in failed. Try again.");
  location.replace("/");
  return new Promise(() => {});
}

/** Follows an action that sets a password by logging in with it. */
export function thenLogIn(action: Action): Action {
  return async (form) => {
    const result = await action(form);
    return result.ok ? logInWith(form) : result;
  };
}
