"use client";

import type { ReactNode } from "react";
import { useFormats } from "@/components/shell/format-context";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/stats";
import type { ReportView } from "@/lib/server/periods/reports/get-report";
import { ordersPath } from "@/lib/web/paths";

/** A report's orders in figures. They can be thousands, so they have a page of their own. */
export function OrdersCard({ report, title }: { report: ReportView; title: string }): ReactNode {
  const formats = useFormats();
  const { orders, period, carrier, canEdit } = report;
  if (!orders) return null;
  const isEmpty = orders.orders + orders.leftOut === 0;

  return (
    <Card
      title={title}
      description="What your own customers really shipped, whoever drove it. The orders are submitted and approved with this report."
      actions={
        <LinkButton href={ordersPath(period.id, carrier.id)} look={canEdit && isEmpty ? "primary" : "secondary"}>
          {canEdit ? (isEmpty ? "Enter the orders" : "Edit the orders") : "See the orders"}
        </LinkButton>
      }
    >
      {!isEmpty && (
        <Facts
          facts={[
            ["Orders", formats.number(orders.orders)],
            ["Pallets", formats.number(orders.pallets)],
            ["Revenue", orders.revenue === null ? "Not given for every order" : formats.money(orders.revenue)],
          ]}
        />
      )}
    </Card>
  );
}
