import Link from "next/link";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { DoubtedMember } from "@/lib/server/books/settlements/read-assumptions";
import { listOf } from "@/lib/text/format";
import { statementPath } from "@/lib/web/paths";

const CONSEQUENCE = "A stand-alone cost that is too high overstates the savings, and makes its member pay more.";

export function StandAloneDoubts({ doubts }: { doubts: string[] }): ReactNode {
  if (doubts.length === 0) return null;
  return (
    <Notice tone="warning" title="This stand-alone cost may be too high">
      <p>{doubts.join(" ")}</p>
      <p>{CONSEQUENCE} Check the freight behind it, and raise it with the admin.</p>
    </Notice>
  );
}

const MOST_LISTED = 10;

export function DoubtedMembers({ members, periodId }: { members: DoubtedMember[]; periodId: string }): ReactNode {
  if (members.length === 0) return null;
  const rest = members.slice(MOST_LISTED).map(({ name }) => name);
  return (
    <Notice tone="warning" title="Some stand-alone costs may be too high">
      {members.slice(0, MOST_LISTED).map(({ carrierId, name, doubts }) => (
        <p key={carrierId}>
          <Link prefetch={false} href={statementPath(periodId, carrierId)} className="font-medium underline">
            {name}
          </Link>
          . {doubts.join(" ")}
        </p>
      ))}
      {rest.length > 0 && <p>Also {listOf(rest, Infinity)}.</p>}
      <p>{CONSEQUENCE}</p>
    </Notice>
  );
}
