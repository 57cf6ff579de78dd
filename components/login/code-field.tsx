import type { ReactNode } from "react";
import { TextField } from "../form/fields";

export function CodeField({ autoFocus }: { autoFocus?: boolean }): ReactNode {
  return (
    <TextField
      name="code"
      label="Code"
      hint="The six digits in your authenticator app. Without your phone, use a recovery code."
      autoComplete="one-time-code"
      autoCapitalize="characters"
      spellCheck={false}
      autoFocus={autoFocus}
    />
  );
}
