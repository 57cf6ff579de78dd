"use client";

import { useState, type ReactNode } from "react";
import { MIN_PASSWORD_LENGTH } from "@/lib/base/roles";
import { CheckField, TextField } from "./fields";

export function NewPasswordField({ label }: { label: string }): ReactNode {
  const [isShown, setShown] = useState(false);
  const hint = `At least ${MIN_PASSWORD_LENGTH} characters. A few unrelated words work well.`;
  return (
    <>
      <TextField
        name="password"
        label={label}
        hint={hint}
        type={isShown ? "text" : "password"}
        autoComplete="new-password"
      />
      <CheckField name="reveal" label="Show what I type" checked={isShown} onChange={() => setShown(!isShown)} />
    </>
  );
}
