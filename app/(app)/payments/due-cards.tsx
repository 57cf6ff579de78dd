import type { ReactNode } from "react";
import { DownloadButton } from "@/components/downloads/download-button";
import { Form } from "@/components/form/form";
import { Balance } from "@/components/money/balance";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { queryString } from "@/components/ui/pager";
import { Facts } from "@/components/ui/stats";
import type { Money } from "@/lib/base/money";
import type { MemberAccount } from "@/lib/server/books/payments/get-account";
import type { Outstanding } from "@/lib/server/books/payments/list-payments";
import { type Actor, isOverseer } from "@/lib/server/core/access";
import { type Formats, count, listOf } from "@/lib/text/format";
import { markSentAction, setOffAction } from "./actions";

interface DueProps {
  outstanding: Outstanding;
  /** Whose payments an overseer is looking at. */
  carrier: string | undefined;
  actor: Actor;
  formats: Formats;
}

export function ToSendCard({
  outstanding: { toSend },
  carrier,
  actor,
  formats,
  isEuro,
}: DueProps & { isEuro: boolean }): ReactNode {
  if (toSend.amount === 0n) return null;
  const who = !isOverseer(actor) ? "You have" : carrier ? "This member has" : "The clearing account has";
  const what = `${formats.money(toSend.amount)} in ${count(toSend.ids.length, "transfer")}`;
  return (
    <Card
      title="To send"
      description={`${who} ${what} to send. Once the bank has the order, mark it as sent, so that it is not ordered again.`}
      actions={
        <>
          {isEuro && (
            <DownloadButton href={`/api/v1/exports/sepa${queryString({ carrier })}`}>SEPA file</DownloadButton>
          )}
          {(actor.role === "admin" || actor.role === "manager") && (
            <Dialog
              trigger="Mark all as sent"
              title="Mark all as sent"
              description={`${what}. It stays outstanding until its receipt is recorded.`}
            >
              <Form action={markSentAction} hidden={{ paymentIds: toSend.ids.join(" ") }} submit="Mark as sent" />
            </Dialog>
          )}
        </>
      }
    />
  );
}

export function SetOffCard({ outstanding: { offsettable }, carrier, actor, formats }: DueProps): ReactNode {
  if (offsettable === 0n) return null;
  const isAdmin = actor.role === "admin";
  return (
    <Card
      title="Owed both ways"
      description={`${formats.money(offsettable)} is owed in both directions between the same parties. ${isAdmin ? "You" : "The admin"} can set it off, which leaves one amount to pay.`}
      actions={
        isAdmin && (
          <Dialog
            trigger="Set off"
            title="Set off"
            description="It is recorded as paid both ways, and cannot be undone. Payments that are marked as sent are left alone."
          >
            <Form action={setOffAction} hidden={{ carrier }} submit="Set off" />
          </Dialog>
        )
      }
    />
  );
}

/** How the outstanding payments lead to the account's balance. For a leaver, that is its closing settlement. */
export function StandingCard({
  account: { balance, waiting, leaving },
  formats,
}: {
  account: MemberAccount;
  formats: Formats;
}): ReactNode {
  if (waiting === 0n && !leaving) return null;
  const own = (amount: Money): ReactNode => <Balance amount={amount} formats={formats} />;
  const unsettled = leaving?.unsettled.map((period) => formats.period(period)) ?? [];
  const closing =
    unsettled.length > 0
      ? `Still to become final: ${listOf(unsettled)}.`
      : "All of its periods are final, so only a correction can change this.";
  return (
    <Card
      title={leaving ? "Closing settlement" : "In all"}
      description={
        leaving
          ? `The member's last day was ${formats.day(leaving.leftOn)}. ${closing}`
          : "A correction is not paid by itself, but added to a later period's payments."
      }
    >
      <Facts
        facts={[
          ["Outstanding payments", own(balance - waiting)],
          waiting !== 0n && ["Corrections that a later period settles", own(waiting)],
          ["In all", own(balance)],
        ]}
      />
    </Card>
  );
}
