import Link from "next/link";
import type { ReactNode } from "react";
import { queryOf, viewer, type RouteProps } from "@/app/_lib/page";
import type { Option } from "@/components/form/fields";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { DataTable } from "@/components/ui/table";
import type { ImportKind } from "@/lib/files/import/fields";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import { listPeriodsInProgress } from "@/lib/server/periods/list-periods";
import { listImports } from "@/lib/server/workflows/imports/get-import";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { KINDS } from "./kinds";
import { StartForm } from "./start-form";

export const metadata = { title: "Import" };

export default async function ImportsPage(props: RouteProps): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const [imports, periods] = await Promise.all([listImports(actor), listPeriodsInProgress(actor)]);
  const open = periods.filter(({ reports }) => reports.some(({ state }) => state !== "approved"));
  const optionsOf = (onOrders: boolean): Option[] =>
    open
      .filter(({ source }) => SOURCE_TRAITS[source].routesOrders === onOrders)
      .map((period) => [period.id, formats.period(period)]);
  return (
    <>
      <PageHeader
        title="Import"
        description="Bring in a file as you have it. You see what it would change before anything is saved."
      />
      {actor.role !== "auditor" && (
        <div className="max-w-2xl">
          <Card>
            <StartForm
              isAdmin={actor.role === "admin"}
              periods={optionsOf(false)}
              orderPeriods={optionsOf(true)}
              hasTours={await usesTours()}
              wanted={(await queryOf(props)).kind}
            />
          </Card>
        </div>
      )}
      <Card title="Recent imports" flush>
        {imports.length === 0 ? (
          <EmptyState title="No imports yet" />
        ) : (
          <DataTable
            label="Recent imports"
            rows={imports}
            rowKey={({ id }) => id}
            columns={[
              {
                header: "File",
                cell: ({ id, fileName }) => (
                  <Link href={`/imports/${id}`} prefetch={false} className="link wrap-anywhere">
                    {fileName}
                  </Link>
                ),
              },
              { header: "Kind", secondary: true, cell: ({ kind }) => KINDS[kind as ImportKind].name },
              {
                header: "By",
                secondary: true,
                cell: ({ startedBy, createdAt }) => `${startedBy}, ${formats.moment(createdAt)}`,
              },
              {
                header: "Status",
                cell: ({ appliedAt }) => (appliedAt ? <Badge tone="good">Applied</Badge> : <Badge>Not applied</Badge>),
              },
            ]}
          />
        )}
      </Card>
    </>
  );
}
