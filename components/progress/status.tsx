import type { ReactNode } from "react";
import type { PeriodView } from "@/lib/server/periods/find-period";
import type { ReportState } from "@/lib/server/periods/reports/find-report";
import type { Books } from "@/lib/settlement/books";
import type { PaymentStatus } from "@/lib/settlement/payments";
import { Badge, type Tone } from "../ui/badge";

type Labels<Key extends string> = Record<Key, [label: string, tone: Tone]>;

const PERIOD: Labels<PeriodView["status"]> = {
  open: ["Open", "info"],
  review: ["In review", "warning"],
  final: ["Final", "good"],
};

export const REPORT_LABELS: Labels<ReportState> = {
  missing: ["Missing", "bad"],
  draft: ["Draft", "neutral"],
  returned: ["Returned", "warning"],
  submitted: ["Submitted", "info"],
  approved: ["Approved", "good"],
};

const SETTLEMENT: Labels<Books["status"]> = {
  draft: ["Draft", "neutral"],
  published: PERIOD.review,
  final: PERIOD.final,
};

const STABILITY: Labels<Books["stability"]> = {
  stable: ["Stable", "good"],
  unstable: ["Not stable", "bad"],
  unproven: ["Not proven", "warning"],
};

function labelled([label, tone]: [string, Tone]): ReactNode {
  return <Badge tone={tone}>{label}</Badge>;
}

export function PeriodBadge({ period }: { period: PeriodView }): ReactNode {
  return labelled(period.correctionReason === null ? PERIOD[period.status] : ["Being corrected", "warning"]);
}

const PAYMENT: Labels<PaymentStatus> = {
  open: ["Open", "info"],
  "part-paid": ["Part-paid", "warning"],
  paid: ["Paid", "good"],
  overdue: ["Overdue", "bad"],
};

export function PaymentBadge({ status }: { status: PaymentStatus }): ReactNode {
  return labelled(PAYMENT[status]);
}

export function ReportBadge({ state }: { state: ReportState }): ReactNode {
  return labelled(REPORT_LABELS[state]);
}

export function SettlementBadge({ status, stale }: Pick<Books, "status" | "stale">): ReactNode {
  return labelled(stale ? ["Out of date", "bad"] : SETTLEMENT[status]);
}

export function StabilityBadge({ status }: { status: Books["stability"] }): ReactNode {
  return labelled(STABILITY[status]);
}
