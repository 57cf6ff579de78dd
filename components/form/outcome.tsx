import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { CopyBox } from "../ui/copy-box";
import { Notice } from "../ui/notice";
import type { Success } from "./result";

/** A success that must not slip by in a passing message. */
export function Outcome({
  result: { message, link, token, notices = [] },
  onDone,
}: {
  result: Success;
  onDone: () => void;
}): ReactNode {
  return (
    <div className="space-y-3">
      <p role="status">{message}</p>
      {link && <CopyBox label="One-time link" value={new URL(link, location.origin).href} />}
      {token && <CopyBox label="Token" value={token} />}
      {notices.map((notice) => (
        <Notice key={notice} tone="warning">
          {notice}
        </Notice>
      ))}
      <div className="flex justify-end">
        <Button look="primary" autoFocus onClick={onDone}>
          Done
        </Button>
      </div>
    </div>
  );
}
