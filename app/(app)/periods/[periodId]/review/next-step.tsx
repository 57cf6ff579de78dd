import type { ReactNode } from "react";
import { CheckField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { LinkButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { listOf } from "@/lib/format";
import type { Review } from "@/lib/server/settlements/get-review";
import { finaliseSettlementAction, publishSettlementAction } from "./actions";

/** The admin's one next move. */
export function NextStep({ review: { books, settlementId } }: { review: Review }): ReactNode {
  if (books.status === "final") return null;
  if (books.stale)
    return (
      <LinkButton look="primary" href={`/periods/${books.period.id}`}>
        Go to the period to run again
      </LinkButton>
    );
  if (books.status === "draft") {
    return (
      <Dialog
        key="publish"
        look="primary"
        trigger="Publish to members"
        title="Publish to members"
        description="Each member will see its own statement, marked as in review. You can still correct the inputs and run again."
      >
        <Form action={publishSettlementAction} hidden={{ settlementId }} submit="Publish" />
      </Dialog>
    );
  }
  const losers = books.lines.filter((line) => line.share < 0n).map((line) => line.name);
  return (
    <Dialog
      key="finalise"
      look="primary"
      trigger="Finalise"
      title="Finalise this period"
      description="The payments become due, and nothing in this period can ever be changed again."
    >
      <Form action={finaliseSettlementAction} hidden={{ settlementId }} submit="Finalise for good">
        {losers.length > 0 && (
          <CheckField name="acceptLoss" label={`I confirm that ${listOf(losers)} will pay more than alone`} />
        )}
      </Form>
    </Dialog>
  );
}
