import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { AddDialog } from "@/components/form/dialogs";
import { SelectField, TextField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { CopyBox } from "@/components/ui/copy-box";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { DataTable, TwoLines } from "@/components/ui/table";
import { toDay } from "@/lib/base/dates";
import { listTokens } from "@/lib/server/identity/tokens/list-tokens";
import { createTokenAction, revokeTokenAction } from "./actions";

export const metadata = { title: "API tokens" };

const ACCESS: Option[] = [
  ["read", "Read only"],
  ["write", "Read and write"],
];
const LIFETIMES: Option[] = [
  ["30", "In 30 days"],
  ["365", "In a year"],
  ["", "When it is revoked"],
];

export default async function TokensPage(): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const tokens = await listTokens(actor);
  return (
    <>
      <PageHeader
        title="API tokens"
        description={
          <>
            With a token, your transport or accounting system can send lanes and reports, and fetch statements. It has
            your rights and no more. Its developer will want the{" "}
            <a href="/api/v1/openapi.json" className="link">
              OpenAPI description
            </a>
            .
          </>
        }
        actions={
          <AddDialog title="New token">
            <Form action={createTokenAction} submit="Create token">
              <TextField name="name" label="Name" hint="The system that will use it." />
              <SelectField
                name="access"
                label="Access"
                options={actor.role === "auditor" ? ACCESS.slice(0, 1) : ACCESS}
              />
              <SelectField
                name="days"
                label="Ends"
                options={LIFETIMES}
                defaultValue="365"
                hint="It also ends if your password is reset or your login disabled."
              />
            </Form>
          </AddDialog>
        }
      />
      <Card flush>
        {tokens.length === 0 ? (
          <EmptyState title="No tokens">You need one only to connect another system to LaneShare.</EmptyState>
        ) : (
          <DataTable
            label="API tokens"
            rows={tokens}
            rowKey={({ id }) => id}
            columns={[
              {
                header: "Token",
                cell: ({ name, user, isReadOnly }) => (
                  <TwoLines name={name} detail={`${isReadOnly ? "Reads" : "Reads and writes"} as ${user.name}`} />
                ),
              },
              { header: "Made", secondary: true, cell: ({ createdAt }) => formats.day(toDay(createdAt)) },
              {
                header: "Last used",
                secondary: true,
                cell: ({ usedAt }) => (usedAt ? formats.moment(usedAt) : "Never"),
              },
              {
                header: "Ends",
                cell: ({ expiresAt, hasExpired }) =>
                  hasExpired ? <Badge>Ended</Badge> : expiresAt ? formats.day(toDay(expiresAt)) : "When revoked",
              },
              {
                header: "Actions",
                kind: "actions",
                cell: ({ id, name }) => (
                  <Dialog
                    look="quiet"
                    trigger="Revoke"
                    title={`Revoke ${name}`}
                    description="The system that uses it is shut out at once."
                  >
                    <Form action={revokeTokenAction} hidden={{ tokenId: id }} submit="Revoke" danger />
                  </Dialog>
                ),
              },
            ]}
          />
        )}
      </Card>
      <Card title="Try a token" description="This answers with whose token it is.">
        <CopyBox
          label="Example call"
          value={`curl -H "Authorization: Bearer TOKEN" ${process.env.LANESHARE_URL}/api/v1/me`}
        />
      </Card>
    </>
  );
}
