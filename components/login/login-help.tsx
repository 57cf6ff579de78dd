"use client";

import type { ReactNode } from "react";
import type { LoginWays } from "@/lib/server/identity/auth/identify";
import { RemedyContext, type Remedy } from "../form/failure-notice";
import { TextField } from "../form/fields";
import { Form } from "../form/form";
import type { Action } from "../form/result";
import { Dialog } from "../ui/dialog";
import { CodeField } from "./code-field";
import { sendLogin } from "./log-in";
import { MailedCode } from "./mailed-code";

function NewTab({ href }: { href: string }): ReactNode {
  return (
    <p>
      <a href={href} target="_blank" className="link">
        Log in again in a new tab
      </a>
      , then come back and retry. What you typed stays here.
    </p>
  );
}

/** Lets every form below it recover from a login that is too old or has ended, and keep what was typed. */
export function LoginHelp({
  ways,
  requestCode,
  children,
}: {
  ways: LoginWays;
  requestCode: Action;
  children: ReactNode;
}): ReactNode {
  const remedy: Remedy = ({ code }, retry) => {
    if (code === "unauthenticated") return <NewTab href="/login" />;
    if (code !== "stale_login") return null;
    if (ways.confirmation === "provider") return <NewTab href="/login?again=1" />;
    if (ways.confirmation === "reset") {
      return (
        <p>
          Your single sign-on cannot confirm it, and LaneShare cannot email you a code. Ask your alliance admin for a
          reset link, and choose a password with it.
        </p>
      );
    }
    return (
      <Dialog
        trigger="Confirm it is you"
        title="Confirm it is you"
        description="You will not be asked again for ten minutes."
      >
        <Form action={(form) => sendLogin("again", form)} onSuccess={retry} submit="Confirm and go on">
          <input hidden readOnly autoComplete="username" value={ways.email} />
          {ways.confirmation === "password" && (
            <TextField name="password" label="Your password" type="password" autoComplete="current-password" />
          )}
          {ways.confirmation === "mail" && <MailedCode email={ways.email} request={requestCode} />}
          {ways.hasTwoStep && <CodeField />}
        </Form>
      </Dialog>
    );
  };
  return <RemedyContext value={remedy}>{children}</RemedyContext>;
}
