"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { NewPasswordField } from "@/components/form/password-field";
import { thenLogIn } from "@/components/login/log-in";
import { redeemLinkAction } from "../../actions";

export function NewPasswordForm({ token, email }: { token: string; email: string }): ReactNode {
  return (
    <Form action={thenLogIn(redeemLinkAction)} hidden={{ token }} submit="Save and log in">
      <TextField name="email" label="Email" value={email} readOnly autoComplete="username" />
      <NewPasswordField label="New password" />
    </Form>
  );
}
