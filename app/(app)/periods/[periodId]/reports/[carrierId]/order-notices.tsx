import Link from "next/link";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { DayRange } from "@/lib/base/dates";
import type { PeriodView } from "@/lib/server/periods/find-period";
import type { OrderTotals } from "@/lib/server/periods/orders/report-orders";
import { type Formats, count } from "@/lib/text/format";
import { ordersPath } from "@/lib/web/paths";

interface OrderNoticesProps {
  orders: OrderTotals & { trucks: number };
  period: PeriodView;
  carrierId: string;
  ownDays: DayRange;
  formats: Formats;
}

/** What would make a report's orders count otherwise than its carrier expects. */
export function OrderNotices({ orders, period, carrierId, ownDays, formats }: OrderNoticesProps): ReactNode {
  return (
    <>
      {orders.leftOut > 0 && (
        <Notice tone="warning" title={`${count(orders.leftOut, "order is", "orders are")} left out`}>
          <p>
            In this period the carrier is a member from {formats.day(ownDays.startsOn)} to {formats.day(ownDays.endsOn)}
            . Orders on other days stay in the report, but do not count. Leave out their costs too.{" "}
            <Link prefetch={false} href={`${ordersPath(period.id, carrierId)}?leftOut=on`} className="link">
              List them
            </Link>
          </p>
        </Notice>
      )}
      {orders.trucks === 0 && period.status !== "final" && (
        <Notice tone="warning" title="No trucks in this period">
          <p>
            Orders are routed on the carrier&apos;s fleets. Without any, each one counts as outsourced.{" "}
            <Link prefetch={false} href="/fleets" className="link">
              Go to the fleets
            </Link>
          </p>
        </Notice>
      )}
    </>
  );
}
