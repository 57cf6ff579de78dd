import { Plus } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { shown, viewer } from "@/app/_lib/page";
import { signedMoney } from "@/components/money/signed-money";
import { StabilityBadge } from "@/components/progress/status";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { DataTable } from "@/components/ui/table";
import { listScenarios } from "@/lib/server/workflows/scenarios/get-scenarios";

export const metadata = { title: "What-if" };

const UNFINISHED = { queued: "Waiting", running: "Running", failed: "Failed", cancelled: "Cancelled", done: "" };

export default async function ScenariosPage(): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const scenarios = await shown(listScenarios(actor));
  return (
    <>
      <PageHeader
        title="What-if"
        description="Try a change on a copy of a period. Nothing here touches the books, and no member sees it."
        actions={
          actor.role === "admin" && (
            <LinkButton look="primary" href="/what-if/new">
              <Plus aria-hidden />
              New what-if
            </LinkButton>
          )
        }
      />
      <Card flush>
        {scenarios.length === 0 ? (
          <EmptyState title="No what-ifs yet">
            See what each member would get if a carrier joined or left, an exchange point opened, or the tariff or the
            rule changed.
          </EmptyState>
        ) : (
          <DataTable
            label="What-ifs"
            rows={scenarios}
            rowKey={({ id }) => id}
            columns={[
              {
                header: "What-if",
                cell: ({ id, name, changes }) => (
                  <>
                    <Link href={`/what-if/${id}`} prefetch={false} className="link">
                      {name}
                    </Link>
                    <p className="text-xs text-slate-600">{changes.join(" ")}</p>
                  </>
                ),
              },
              { header: "Starts from", secondary: true, cell: ({ base }) => base },
              {
                header: "Change in savings",
                kind: "figure",
                cell: ({ result }) =>
                  result ? signedMoney(BigInt(result.after.totalSavings - result.before.totalSavings), formats) : "–",
              },
              {
                header: "Result",
                kind: "figure",
                secondary: true,
                cell: ({ result, run }) =>
                  result ? (
                    <StabilityBadge status={result.after.splits[0].stability.status} />
                  ) : (
                    <Badge>{UNFINISHED[run.status]}</Badge>
                  ),
              },
            ]}
          />
        )}
      </Card>
    </>
  );
}
