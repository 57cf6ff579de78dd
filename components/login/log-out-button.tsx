"use client";

import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { logOutAndLeave } from "./log-out";

export function LogOutButton({ children }: { children: string }): ReactNode {
  return (
    <Button look="quiet" onClick={logOutAndLeave} className="self-start">
      {children}
    </Button>
  );
}
