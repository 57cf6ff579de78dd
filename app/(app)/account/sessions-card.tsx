import type { ReactNode } from "react";
import { Form } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { DataTable, TwoLines } from "@/components/ui/table";
import type { SessionView } from "@/lib/server/identity/auth/get-login";
import { idleMinutes, sessionHours } from "@/lib/server/identity/auth/sessions";
import { count, type Formats } from "@/lib/text/format";
import { endOwnSessionsAction } from "./actions";

export function SessionsCard({
  sessions,
  currentId,
  formats,
}: {
  sessions: SessionView[];
  currentId?: string;
  formats: Formats;
}): ReactNode {
  return (
    <Card
      flush
      title="Where you are logged in"
      description={`A session ends after ${count(idleMinutes(), "minute")} without use, and after ${count(sessionHours(), "hour")} in any case.`}
      actions={
        sessions.length > 1 && (
          <Dialog trigger="Log out elsewhere" title="Log out elsewhere" description="Only this session stays.">
            <Form action={endOwnSessionsAction} submit="End the other sessions" />
          </Dialog>
        )
      }
    >
      <DataTable
        label="Sessions"
        rows={sessions}
        rowKey={({ id }) => id}
        columns={[
          {
            header: "Device",
            cell: ({ device, address, bySso }) => (
              <TwoLines name={device} detail={bySso ? `${address}, single sign-on` : address} />
            ),
          },
          { header: "Logged in", secondary: true, cell: ({ createdAt }) => formats.moment(createdAt) },
          { header: "Last used", cell: ({ seenAt }) => formats.moment(seenAt) },
          {
            header: "Actions",
            kind: "actions",
            cell: ({ id, device }) =>
              id === currentId ? (
                <Badge tone="good">This one</Badge>
              ) : (
                <Dialog look="quiet" trigger="End" title={`End the session of ${device}`}>
                  <Form action={endOwnSessionsAction} hidden={{ sessionId: id }} submit="End session" />
                </Dialog>
              ),
          },
        ]}
      />
    </Card>
  );
}
