import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { DataTable } from "@/components/ui/table";
import { usesInvoices } from "@/lib/server/core/alliance/uses-invoices";
import { listBookkeeping, getClearingAccounting } from "@/lib/server/network/carriers/get-bookkeeping";
import { AccountingCard } from "./accounting-card";

export const metadata = { title: "Bookkeeping" };

export default async function BookkeepingListPage(): Promise<ReactNode> {
  const { actor } = await viewer();
  if (actor.carrierId) redirect(`/bookkeeping/${actor.carrierId}`);
  const carriers = await listBookkeeping(actor);
  const withInvoices = await usesInvoices();
  return (
    <>
      <PageHeader
        title="Bookkeeping"
        description="Each member's bank details, and the accounts its exports book to. Its manager keeps them."
      />
      <Card flush>
        {carriers.length === 0 ? (
          <EmptyState title="No carriers yet" />
        ) : (
          <DataTable
            label="Bookkeeping"
            rows={carriers}
            rowKey={({ id }) => id}
            columns={[
              {
                header: "Carrier",
                cell: ({ id, name }) => (
                  <Link href={`/bookkeeping/${id}`} prefetch={false} className="link">
                    {name}
                  </Link>
                ),
              },
              {
                header: "IBAN",
                cell: ({ bank }) =>
                  bank ? (
                    <span className="font-mono text-xs wrap-anywhere">{bank.iban}</span>
                  ) : (
                    <Badge tone="warning">Not given</Badge>
                  ),
              },
              withInvoices && {
                header: "Legal details",
                cell: ({ legal }) =>
                  legal ? `${legal.city}, ${legal.country}` : <Badge tone="warning">Not given</Badge>,
              },
            ]}
          />
        )}
      </Card>
      {withInvoices && (
        <AccountingCard accounting={await getClearingAccounting(actor)} mayEdit={actor.role === "admin"} withInvoices />
      )}
    </>
  );
}
