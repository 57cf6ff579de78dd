import type { ReactNode } from "react";
import { AddDialog } from "@/components/form/dialogs";
import { NoteField, SelectField, FieldRow, NumberField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { type Tone, Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { DataTable, TwoLines, type DataColumn } from "@/components/ui/table";
import { isOverseer } from "@/lib/server/core/access";
import type { ClaimView, MemberCredit } from "@/lib/server/periods/record/get-record";
import { isSettled } from "@/lib/settlement/calendar";
import type { Formats } from "@/lib/text/format";
import { decideClaimAction, makeClaimAction, closeRecordAction } from "./actions";
import type { RecordProps } from "./load-cards";

const CLAIM_BADGES: Record<ClaimView["status"], [Tone, string]> = {
  open: ["warning", "For the admin to decide"],
  approved: ["good", "Approved"],
  rejected: ["bad", "Rejected"],
};

function DecideClaim({ claim, formats }: { claim: ClaimView; formats: Formats }): ReactNode {
  return (
    <Dialog
      look="quiet"
      trigger={claim.status === "open" ? "Decide" : "Change"}
      title={`Decide on the claim of ${claim.carrier.name} for ${formats.money(claim.amount)}`}
      description="An approved claim lowers the savings, so all members bear it."
    >
      <Form action={decideClaimAction} hidden={{ claimId: claim.id }}>
        <NoteField name="answer" label="Answer" hint="Needed to reject it." defaultValue={claim.answer ?? ""} />
        <div className="flex justify-end gap-2">
          <Submit look="secondary">Reject</Submit>
          <Submit name="approve" value="on">
            Approve
          </Submit>
        </div>
      </Form>
    </Dialog>
  );
}

export function ClaimsCard({ desk: { claims, period, onRecord, credits }, actor, formats }: RecordProps): ReactNode {
  if (!period || (!onRecord && claims.length === 0)) return null;
  const mayDecide = actor.role === "admin" && !isSettled(period);
  const mayClaim = onRecord && (mayDecide || (actor.role === "manager" && period.status === "open"));
  return (
    <Card
      title="Claims"
      description="A cost that the record does not show, such as a detour, counts once the admin approves it."
      actions={
        mayClaim && (
          <AddDialog title="Make a claim">
            <Form
              action={makeClaimAction}
              hidden={{ periodId: period.id, carrierId: actor.carrierId ?? undefined }}
              submit="Send claim"
            >
              {!actor.carrierId && (
                <SelectField
                  name="carrierId"
                  label="For"
                  options={credits.map(({ carrier }) => [carrier.id, carrier.name])}
                />
              )}
              <FieldRow>
                <NumberField name="amount" label="Amount" hint="Net of tax" />
                <NumberField name="tour" label="Tour number" hint="Optional" />
              </FieldRow>
              <NoteField name="reason" label="What is it for?" hint="Attach receipts to the period's report." />
            </Form>
          </AddDialog>
        )
      }
      flush
    >
      {claims.length > 0 && (
        <DataTable
          label="Claims"
          rows={claims}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Claim",
              cell: ({ reason, carrier, tour, answer }) => (
                <TwoLines
                  name={reason}
                  detail={[isOverseer(actor) && carrier.name, tour && `Tour ${tour}`, answer && `The admin: ${answer}`]
                    .filter(Boolean)
                    .join(" · ")}
                />
              ),
            },
            {
              header: "Amount",
              kind: "figure",
              cell: ({ amount, status }) => (
                <>
                  <div>{formats.money(amount)}</div>
                  <Badge tone={CLAIM_BADGES[status][0]}>{CLAIM_BADGES[status][1]}</Badge>
                </>
              ),
            },
            mayDecide && {
              header: "Actions",
              kind: "actions",
              cell: (claim) => <DecideClaim claim={claim} formats={formats} />,
            },
          ]}
        />
      )}
    </Card>
  );
}

export function CreditsCard({ desk: { credits, onRecord }, formats }: RecordProps): ReactNode {
  const figure = (
    header: string,
    of: (credit: MemberCredit) => number,
    secondary = true,
  ): DataColumn<MemberCredit> => ({
    ...{ header, kind: "figure", secondary },
    cell: (credit) => formats.number(of(credit)),
  });
  return (
    credits.length > 0 && (
      <Card
        title="Recorded so far"
        description={
          onRecord
            ? "A member is credited with its tours, distance, cross-docking and outsourced loads at the tariff, and with its approved claims."
            : "This period is settled on the reports. They start from the record, and any difference from it is flagged."
        }
        flush
      >
        <DataTable
          label="Recorded so far"
          rows={credits}
          rowKey={({ carrier }) => carrier.id}
          columns={[
            {
              header: "Member",
              cell: ({ carrier }) => <span className="font-medium text-slate-900">{carrier.name}</span>,
            },
            figure("Own pallets", ({ pallets }) => pallets),
            figure("Tours run", ({ activity }) => activity.tours, false),
            figure(
              `Length, ${formats.units.distance}`,
              ({ activity }) => activity.loadedKm + activity.emptyKm,
              onRecord,
            ),
            figure("Cross-docked", ({ activity }) => activity.palletsCrossDocked),
            figure("Outsourced", ({ activity }) => activity.outsourcedOrders),
            onRecord && {
              header: "Claims",
              kind: "figure",
              secondary: true,
              cell: ({ claims }) => formats.money(claims),
            },
            onRecord && { header: "Credited", kind: "figure", cell: ({ total }) => formats.money(total) },
          ]}
        />
      </Card>
    )
  );
}

export function ClosingCard({ desk: { period, onRecord, isClosed, open }, actor }: RecordProps): ReactNode {
  if (!period || !onRecord || !isOverseer(actor) || isSettled(period)) return null;
  const state = isClosed
    ? "It is closed, and the reports follow it."
    : "It closes by itself once the period is over and nothing is open. The reports then fill themselves, and a draft follows.";
  return (
    <Card
      title="This period is settled on the record"
      description={[state, ...open].join(" ")}
      actions={
        <>
          {actor.role === "admin" && period.status === "open" && (isClosed || open.length === 0) && (
            <Dialog
              trigger={isClosed ? "Reopen" : "Close the record now"}
              title={isClosed ? "Reopen the record" : "Close the record now"}
              description={
                isClosed
                  ? "Tours are then planned again for the days that are left."
                  : "No more tours are planned for this period. Freight that has not been recorded does not count."
              }
            >
              <Form
                action={closeRecordAction}
                hidden={{ periodId: period.id, reopen: isClosed ? "on" : undefined }}
                submit={isClosed ? "Reopen" : "Close the record"}
              />
            </Dialog>
          )}
          {isClosed && <LinkButton href={`/periods/${period.id}`}>Go to the period</LinkButton>}
        </>
      }
    />
  );
}
