import clsx from "clsx";
import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { NoteField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { listDisputes } from "@/lib/server/books/disputes/list-disputes";
import { DISPUTABLE_LINES } from "@/lib/settlement/disputes";
import { PeriodTabs } from "../period-tabs";
import { answerDisputeAction } from "./actions";

export const metadata = { title: "Disputes" };

export default async function DisputesPage({ params }: RouteProps<"periodId">): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const { period, disputes } = await shown(listDisputes(actor, await params));
  const isAdmin = actor.role === "admin";
  const hint = isAdmin
    ? "The carrier reads this, so name no other member's figures. To put a mistake right, go to the overview."
    : undefined;
  return (
    <>
      <PageHeader
        title={`Disputes, ${formats.period(period)}`}
        description="Each thread is between one carrier and the admin."
        back={{ href: "/periods", label: "Periods" }}
      />
      <PeriodTabs periodId={period.id} current="Disputes" />
      {disputes.length === 0 && (
        <Card flush>
          <EmptyState title="No disputes">
            A manager can dispute a line from the statement, while it is in review.
          </EmptyState>
        </Card>
      )}
      {disputes.map(({ id, carrierName, line, isOpen, messages }) => (
        <Card
          key={id}
          title={`${carrierName}: ${DISPUTABLE_LINES[line].toLowerCase()}`}
          actions={isOpen ? <Badge tone="warning">Open</Badge> : <Badge tone="good">Closed</Badge>}
        >
          <ol className="space-y-3">
            {messages.map(({ id, author, fromAdmin, text, sentAt }) => (
              <li
                key={id}
                className={clsx("max-w-2xl rounded-lg px-4 py-3", fromAdmin ? "bg-brand-50 sm:ml-12" : "bg-slate-100")}
              >
                <p className="text-xs text-slate-600">
                  <span className="font-medium text-slate-900">{author}</span> · {formats.moment(sentAt)}
                </p>
                <p className="mt-1 wrap-anywhere whitespace-pre-line">{text}</p>
              </li>
            ))}
          </ol>
          {isOpen && (isAdmin || actor.role === "manager") && (
            <Form action={answerDisputeAction} hidden={{ disputeId: id }} resetOnSuccess>
              <NoteField name="message" label="Your message" hint={hint} />
              <div className="flex flex-wrap gap-2">
                <Submit>Send</Submit>
                <Submit look="secondary" name="close" value="on">
                  Send and close the dispute
                </Submit>
              </div>
            </Form>
          )}
        </Card>
      ))}
    </>
  );
}
