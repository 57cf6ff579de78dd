"use client";

import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { logOut } from "./log-out";

export function LogOutButton({ children }: { children: string }): ReactNode {
  return (
    <Button look="quiet" onClick={logOut} className="self-start">
      {children}
    </Button>
  );
}
