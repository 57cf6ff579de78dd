import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { type Books, stillToSend } from "@/lib/settlement/books";
import { CLEARING } from "@/lib/settlement/payments";
import { decimalMark } from "@/lib/text/typed-number";
import { Dialog } from "../ui/dialog";
import { queryString, type Query } from "../ui/pager";
import { DownloadButton } from "./download-button";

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
  return <DownloadButton href={path + queryString({ ...query, separator })}>{children}</DownloadButton>;
}

export function DownloadRow({ use, children }: { use: string; children: ReactNode }): ReactNode {
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 py-2.5">
      <span className="text-slate-600">{use}</span>
      {children}
    </li>
  );
}

/** With `carrier`, that member's files; without, the whole alliance's. */
export function PeriodDownloads({
  books,
  carrier,
  locale,
}: {
  books: Books;
  carrier?: string;
  locale: string;
}): ReactNode {
  const link = (format: string, label: string, query: Query = {}): ReactNode => (
    <DownloadLink
      path={`/api/v1/periods/${books.period.id}/exports/${format}`}
      query={{
        carrier,
        revision: String(books.revision),
        clearing: !carrier && books.invoices ? "true" : undefined,
        ...query,
      }}
      locale={locale}
    >
      {label}
    </DownloadLink>
  );
  const isFinal = books.status === "final";
  const owes = books.payments.some((payment) => payment.payer === (carrier ?? CLEARING) && stillToSend(payment) > 0n);
  const row = (use: string, button: ReactNode): ReactNode => <DownloadRow use={use}>{button}</DownloadRow>;
  return (
    <>
      {link("pdf", "PDF")}
      {link("statement", "Statement CSV")}
      <Dialog
        trigger={
          <>
            <Download aria-hidden />
            More exports
          </>
        }
        title="Exports"
        description={
          carrier
            ? `Set the account numbers under Bookkeeping.${isFinal ? "" : " Files for accounting systems and banks come once the period is final."}`
            : (books.invoices ? "Those for accounting systems hold the clearing company's books. " : "") +
              "Files for a member's accounting system are on that member's statement."
        }
      >
        <ul className="divide-y divide-slate-100">
          {row("Who pays whom", link("payments", "Payments CSV"))}
          {row("Double entry, for any system", link("journal", "Journal CSV"))}
          {books.invoices && (
            <>
              {row("What was bought", link("xero-bills", "Xero bills"))}
              {row("What was sold", link("xero-invoices", "Xero invoices"))}
              {row("What was bought", link("quickbooks-bills", "QuickBooks bills"))}
              {row("What was sold", link("quickbooks-invoices", "QuickBooks invoices"))}
              {row("A Buchungsstapel with tax keys", link("datev", "DATEV"))}
            </>
          )}
          {carrier && isFinal && (
            <>
              {row(books.invoices ? "Or all of it as a manual journal" : "A manual journal", link("xero", "Xero"))}
              {row(
                books.invoices ? "Or all of it as journal entries" : "Journal entries",
                link("quickbooks", "QuickBooks Online"),
              )}
              {!books.invoices && row("A Buchungsstapel", link("datev", "DATEV"))}
            </>
          )}
          {isFinal &&
            owes &&
            books.currency === "EUR" &&
            row(
              `What ${carrier ? "is" : "the clearing account has"} still to pay, for the bank`,
              link("sepa", "SEPA transfer", { unpaid: "true", clearing: carrier ? undefined : "true" }),
            )}
        </ul>
      </Dialog>
    </>
  );
}

/** A list in the form in which it imports again. */
export function ListDownload({
  list,
  query = {},
  locale,
  children = "Export",
}: {
  list: string;
  query?: Query;
  locale: string;
  children?: string;
}): ReactNode {
  return (
    <DownloadLink path={`/api/v1/lists/${list}`} query={query} locale={locale}>
      {children}
    </DownloadLink>
  );
}
