"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { logInWith } from "../log-in";

export function LoginForm(): ReactNode {
  return (
    <Form action={logInWith} submit="Log in">
      <TextField name="email" label="Email" type="email" autoComplete="username" />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" />
    </Form>
  );
}
