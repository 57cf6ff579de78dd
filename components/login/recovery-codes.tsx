"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../ui/button";

/** `children` is the way on. */
export function RecoveryCodes({ codes, children }: { codes: string[]; children: ReactNode }): ReactNode {
  const file = `data:text/plain,${encodeURIComponent(["LaneShare recovery codes", "", ...codes, ""].join("\r\n"))}`;
  return (
    <div className="space-y-4">
      <p role="status">
        If you lose your phone, each of these recovery codes logs you in once. They are shown only now, so keep them
        somewhere safe, away from your phone.
      </p>
      <ul aria-label="Recovery codes" className="space-y-1 rounded-lg bg-slate-100 p-3 text-center font-mono">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex flex-wrap justify-between gap-2">
        <a href={file} download="laneshare-recovery-codes.txt" className={buttonClass("secondary")}>
          <Download aria-hidden />
          Save as a file
        </a>
        {children}
      </div>
    </div>
  );
}
