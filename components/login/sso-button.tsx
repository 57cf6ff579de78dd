"use client";

import { KeyRound } from "lucide-react";
import { signIn } from "next-auth/react";
import type { ReactNode } from "react";
import { Form, Submit } from "../form/form";
import type { ActionResult } from "../form/result";

/** With `afresh`, the provider must ask for the password even if it remembers the user. */
export function SsoButton({ name, next, afresh }: { name: string; next: string; afresh?: boolean }): ReactNode {
  async function leave(): Promise<ActionResult> {
    await signIn("sso", { callbackUrl: next }, afresh ? { prompt: "login" } : {});
    return { ok: true };
  }
  return (
    <Form action={leave}>
      <Submit look="secondary" className="w-full">
        <KeyRound aria-hidden />
        Log in with {name}
      </Submit>
    </Form>
  );
}
