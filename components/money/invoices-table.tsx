import type { ReactNode } from "react";
import { abs } from "@/lib/base/money";
import { direction } from "@/lib/files/export/cost-steps";
import { type InvoiceFormat, type BookInvoice, DOCUMENT_TYPES, type ComingInvoice } from "@/lib/invoices/documents";
import { describeTreatment } from "@/lib/invoices/tax";
import { type Books, amountDue } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";
import { DownloadButton } from "../downloads/download-button";
import { DownloadRow } from "../downloads/downloads";
import { Card } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { DataTable, TwoLines, type DataColumn } from "../ui/table";

const FILES: [InvoiceFormat, label: string, use: string][] = [
  ["pdf", "PDF", "To read, with the e-invoice inside (Factur-X)"],
  ["ubl", "UBL", "For Peppol"],
  ["cii", "CII", "The e-invoice in the PDF, by itself"],
  ["xrechnung-ubl", "XRechnung UBL", "The German profile"],
  ["xrechnung-cii", "XRechnung CII", "The German profile"],
];

function amountColumns(formats: Formats): DataColumn<ComingInvoice>[] {
  return [
    { header: "Net", kind: "figure", secondary: true, cell: ({ net }) => formats.money(net) },
    { header: "Rate", kind: "figure", secondary: true, cell: describeTreatment },
    { header: "Tax", kind: "figure", secondary: true, cell: ({ tax }) => formats.money(tax) },
    {
      header: "Total",
      kind: "figure",
      cell: ({ net, tax }) => <span className="font-medium text-slate-900">{formats.money(net + tax)}</span>,
    },
  ];
}

export function ComingInvoicesCard({
  documents = [],
  formats,
}: {
  documents?: ComingInvoice[];
  formats: Formats;
}): ReactNode {
  if (documents.length === 0) return null;
  return (
    <Card
      title="Invoices to be issued"
      description="Check their tax before you finalise, as it cannot be changed afterwards. It is then added to the payments."
      flush
    >
      <DataTable
        label="Invoices to be issued"
        rows={documents}
        rowKey={(_, at) => at}
        columns={[
          {
            header: "Document",
            cell: (one) => (
              <TwoLines
                name={one.carrierName}
                detail={`${DOCUMENT_TYPES[one.type].name}, ${describeTreatment(one).toLowerCase()}`}
              />
            ),
          },
          ...amountColumns(formats),
        ]}
      />
    </Card>
  );
}

export function InvoicesTable<Invoice extends BookInvoice>({
  invoices,
  formats,
  detail,
}: {
  invoices: Invoice[];
  formats: Formats;
  detail: (invoice: Invoice) => string;
}): ReactNode {
  return (
    <DataTable
      label="Invoices"
      rows={invoices}
      rowKey={({ id }) => id}
      columns={[
        {
          header: "Document",
          cell: (one) => <TwoLines name={one.number} detail={`${DOCUMENT_TYPES[one.type].name} · ${detail(one)}`} />,
        },
        ...amountColumns(formats),
        {
          header: "Files",
          kind: "actions",
          cell: ({ id, number }) => (
            <Dialog look="quiet" trigger="Files" title={`Files of ${number}`}>
              <ul className="divide-y divide-slate-100">
                {FILES.map(([format, label, use]) => (
                  <DownloadRow key={format} use={use}>
                    <DownloadButton href={`/api/v1/invoices/${id}/${format}`}>{label}</DownloadButton>
                  </DownloadRow>
                ))}
              </ul>
            </Dialog>
          ),
        },
      ]}
    />
  );
}

/** A settlement's documents. For one member, it says how they lead to the amount that moves. */
export function InvoicesCard({ books: { invoices, lines }, formats }: { books: Books; formats: Formats }): ReactNode {
  if (!invoices?.length) return null;
  const [{ tax = 0n }, due] = [lines[0], amountDue(lines[0])];
  const own = `Only the difference is paid. ${tax === 0n ? "No tax is added" : `The tax comes to ${formats.money(abs(tax))} ${direction(tax)}`}, and in all you ${due > 0n ? "receive" : "pay"} ${formats.money(abs(due))}.`;
  return (
    <Card title="Invoices" description={lines.length === 1 ? own : "The payments include their tax."} flush>
      <InvoicesTable
        invoices={invoices}
        formats={formats}
        detail={({ type, carrierName, companyName }) =>
          DOCUMENT_TYPES[type].direction === "bought"
            ? `${companyName} to ${carrierName}`
            : `${carrierName} to ${companyName}`
        }
      />
    </Card>
  );
}
