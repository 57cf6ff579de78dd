import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { decimalMark } from "@/lib/typed-number";
import { buttonClass } from "./ui/button";
import { queryString, type Query } from "./ui/pager";

/** Asks for the CSV dialect that Excel expects in the alliance's locale. */
export function DownloadLink({
  path,
  query,
  locale,
  children,
}: {
  path: string;
  query: Query;
  locale: string;
  children: string;
}): ReactNode {
  const separator = decimalMark(locale) === "," ? "semicolon" : undefined;
  return (
    <a href={path + queryString({ ...query, separator })} download className={buttonClass("secondary")}>
      <Download aria-hidden />
      {children}
    </a>
  );
}

const LABELS = { statement: "Statement CSV", payments: "Payments CSV", journal: "Journal CSV" };

export function PeriodDownloads({
  periodId,
  carrier,
  locale,
}: {
  periodId: string;
  carrier?: string;
  locale: string;
}): ReactNode {
  return Object.entries(LABELS).map(([format, label]) => (
    <DownloadLink
      key={format}
      path={`/api/v1/periods/${periodId}/exports/${format}`}
      query={{ carrier }}
      locale={locale}
    >
      {label}
    </DownloadLink>
  ));
}
