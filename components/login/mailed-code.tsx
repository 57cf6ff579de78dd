"use client";

import { useState, useTransition, type ReactNode } from "react";
import { TextField } from "../form/fields";
import type { Action } from "../form/result";
import { Button } from "../ui/button";

/** Asks for a code by email, and takes it. It sits inside the form that sends the code on. */
export function MailedCode({ email, request }: { email: string; request: Action }): ReactNode {
  const [answer, setAnswer] = useState("");
  const [isPending, start] = useTransition();
  const ask = (): void =>
    start(async () => {
      const result = await request(new FormData()).catch(() => null);
      setAnswer(result?.message ?? "The server does not answer. Try again.");
    });
  return (
    <>
      <div className="space-y-2">
        <Button onClick={ask} disabled={isPending}>
          Email me a code
        </Button>
        <p role="status" className="wrap-anywhere text-slate-600">
          {answer || `It goes to ${email}.`}
        </p>
      </div>
      <TextField name="code" label="Code from the email" inputMode="numeric" autoComplete="one-time-code" />
    </>
  );
}
