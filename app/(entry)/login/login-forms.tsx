"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { CodeField } from "@/components/login/code-field";
import { logInTo } from "@/components/login/log-in";

export function PasswordForm({ next }: { next: string }): ReactNode {
  return (
    <Form action={logInTo(next)} submit="Log in">
      <TextField name="email" label="Email" type="email" autoComplete="username" />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" />
    </Form>
  );
}

export function CodeForm({ next }: { next: string }): ReactNode {
  return (
    <Form action={logInTo(next, "code")} submit="Go on">
      <CodeField autoFocus />
    </Form>
  );
}
