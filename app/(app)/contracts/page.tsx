import type { ReactNode } from "react";
import { queryOf, shown, viewer, type RouteProps } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { ListDownload } from "@/components/downloads/downloads";
import { TerminalList } from "@/components/fields/terminal-list";
import { AddDialog, EditDialog, RemoveDialog, RowActions, UploadDialog } from "@/components/form/dialogs";
import { TextField } from "@/components/form/fields";
import { CsvField } from "@/components/form/upload-fields";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { SearchedList } from "@/components/ui/searched-list";
import { Named, DataTable } from "@/components/ui/table";
import { monthOf, today } from "@/lib/base/dates";
import { writeWeekdays } from "@/lib/base/weekdays";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { listContracts, type ContractView } from "@/lib/server/network/contracts/list-contracts";
import { listTerminalOptions } from "@/lib/server/network/terminals/list-terminals";
import { listTerms } from "@/lib/server/network/terms/list-terms";
import { listPeriodsInProgress } from "@/lib/server/periods/list-periods";
import { hasWait } from "@/lib/settlement/pooling";
import { deleteContractAction, importContractsAction } from "./actions";
import { ContractForm } from "./contract-form";

export const metadata = { title: "Contract lanes" };

function ContractActions({ contract }: { contract: ContractView }): ReactNode {
  const name = `${contract.origin} to ${contract.destination}`;
  return (
    <RowActions>
      <EditDialog title={`Edit ${name}`}>
        <ContractForm contract={contract} carrier={contract.carrierId} validFrom={contract.validFrom} />
      </EditDialog>
      <RemoveDialog
        title={`Remove ${name}`}
        description="Reports already saved keep this lane."
        action={deleteContractAction}
        hidden={{ contractId: contract.id }}
      />
    </RowActions>
  );
}

export default async function ContractsPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const [contracts, carriers, periods, terms] = await Promise.all([
    shown(listContracts(actor, query)),
    listCarriers(actor),
    listPeriodsInProgress(actor),
    listTerms(actor),
  ]);
  const isByDay = hasWait(terms.at(0));
  const seesAll = isOverseer(actor);
  const mayEdit = actor.role !== "auditor" && carriers.length > 0;
  // A new lane should reach the oldest report that is still to be written.
  const validFrom = periods.find((period) => period.status === "open")?.startsOn ?? monthOf(today()).startsOn;
  return (
    <>
      <PageHeader
        title="Contract lanes"
        description="The freight promised to customers in a typical period. It prefills each cost report, and no other member can see it."
        actions={
          <>
            {contracts.total > 0 && (
              <ListDownload list="contracts" query={{ carrier: query.carrier }} locale={alliance.locale} />
            )}
            {mayEdit && (
              <>
                <UploadDialog
                  kind="contracts"
                  title="Upload lanes"
                  description="A row replaces the contract with the same lane, reference and first day. Other rows are added."
                  action={importContractsAction}
                >
                  <CsvField
                    template={seesAll ? "contract-lanes" : "own-lanes"}
                    columns={`${seesAll ? "carrier, " : ""}origin, destination, trips, and optionally pallets, revenue, weekdays, reference, valid_from, valid_to`}
                  />
                  <TextField
                    name="validFrom"
                    label="Valid from"
                    type="date"
                    defaultValue={validFrom}
                    hint="For rows without a date of their own."
                  />
                </UploadDialog>
                <AddDialog title="Add lane">
                  <ContractForm
                    carrier={actor.carrierId ?? carriers.map(({ id, name }) => [id, name])}
                    validFrom={validFrom}
                  />
                </AddDialog>
                <TerminalList terminals={await listTerminalOptions(actor)} />
              </>
            )}
          </>
        }
      />
      <SearchedList
        of={contracts}
        query={query}
        searchLabel="Find a lane"
        filters={seesAll && <CarrierFilter carriers={carriers} value={query.carrier} all="All carriers" />}
        empty={
          <EmptyState title="No contract lanes yet">
            {carriers.length === 0 && "Add a carrier first. "}Enter regular lanes once, and every report starts with
            them filled in.
          </EmptyState>
        }
      >
        <DataTable
          label="Contract lanes"
          rows={contracts.rows}
          rowKey={(contract) => contract.id}
          columns={[
            seesAll && { header: "Carrier", cell: (contract) => contract.carrierCode },
            { header: "Origin", cell: (contract) => <Named name={contract.originName} detail={contract.origin} /> },
            {
              header: "Destination",
              cell: (contract) => (
                <>
                  <Named name={contract.destinationName} detail={contract.destination} />
                  <div className="text-xs text-slate-600">{contract.reference}</div>
                </>
              ),
            },
            (isByDay || contracts.rows.some(({ weekdays }) => weekdays.length > 0)) && {
              header: "Weekdays",
              secondary: true,
              cell: ({ weekdays }) =>
                writeWeekdays(weekdays) || (isByDay ? <Badge tone="warning">None: shares no truck</Badge> : "–"),
            },
            { header: "Trips", kind: "figure", cell: ({ trips }) => formats.number(trips) },
            {
              header: "Pallets",
              kind: "figure",
              secondary: true,
              cell: ({ pallets }) => (pallets === null ? "Full trucks" : formats.number(pallets)),
            },
            {
              header: "Revenue",
              kind: "figure",
              secondary: true,
              cell: ({ revenue }) => (revenue === null ? "–" : formats.money(revenue)),
            },
            {
              header: "Valid",
              kind: "figure",
              secondary: true,
              cell: (contract) =>
                contract.validTo
                  ? formats.period({ startsOn: contract.validFrom, endsOn: contract.validTo })
                  : `from ${formats.day(contract.validFrom)}`,
            },
            mayEdit && {
              header: "Actions",
              kind: "actions",
              cell: (contract) => <ContractActions contract={contract} />,
            },
          ]}
        />
      </SearchedList>
    </>
  );
}
