import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/stats";
import type { Responses } from "@/lib/server/books/disputes/responses";
import { listOf } from "@/lib/text/format";
import type { ReviewProps } from "./parts";

export function ResponsesCard({
  review: { books },
  responses,
  formats,
}: ReviewProps & { responses: Responses }): ReactNode {
  const { reviewEndsOn, isOpen, acceptances, disputes } = responses;
  const open = disputes.filter((dispute) => dispute.isOpen);
  if (!reviewEndsOn || (books.status === "final" && open.length === 0)) return null;
  const answerOf = (id: string): string =>
    open.some(({ carrierId }) => carrierId === id)
      ? "Disputing"
      : acceptances.some(({ carrierId }) => carrierId === id)
        ? "Accepted"
        : "No answer yet";
  const facts = ["Disputing", "Accepted", "No answer yet"].map((answer): [string, string] | false => {
    const names = books.lines.filter((line) => answerOf(line.carrierId) === answer).map((line) => line.name);
    return names.length > 0 && [answer, listOf(names)];
  });
  return (
    <Card
      title="What the members say"
      description={`${isOpen ? "They can answer until" : "The time to answer ended on"} ${formats.day(reviewEndsOn)}.`}
      actions={
        open.length > 0 && <LinkButton href={`/periods/${books.period.id}/disputes`}>Go to the disputes</LinkButton>
      }
    >
      <Facts facts={facts} />
    </Card>
  );
}
