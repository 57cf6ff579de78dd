import type { ReactNode } from "react";
import { shown, viewer } from "@/app/_lib/page";
import { AddDialog } from "@/components/form/dialogs";
import { Form } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/page-header";
import { DataTable, TwoLines } from "@/components/ui/table";
import { ROLE_NAMES } from "@/lib/base/roles";
import { listUsers } from "@/lib/server/identity/users/list-users";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { logOutUsersAction } from "./actions";
import { InviteForm } from "./invite-form";
import { UserActions } from "./user-actions";

export const metadata = { title: "Users" };

const STATUS = {
  active: <Badge tone="good">Active</Badge>,
  invited: <Badge tone="info">Invited</Badge>,
  disabled: <Badge>Disabled</Badge>,
};

export default async function UsersPage(): Promise<ReactNode> {
  const { actor } = await viewer();
  const users = await shown(listUsers(actor));
  const isAdmin = actor.role === "admin";
  const mayEdit = actor.role !== "auditor";
  return (
    <>
      <PageHeader
        title="Users"
        description="Everyone has a login of their own. A carrier's people see only that carrier's figures."
        actions={
          mayEdit && (
            <>
              {isAdmin && (
                <Dialog
                  trigger="Log everyone out"
                  title="Log everyone out"
                  description="Ends every session but this one. API tokens keep working."
                >
                  <Form action={logOutUsersAction} submit="End all sessions" danger />
                </Dialog>
              )}
              <AddDialog title="Invite user">
                <InviteForm carriers={isAdmin ? (await listCarriers(actor)).map(({ id, name }) => [id, name]) : null} />
              </AddDialog>
            </>
          )
        }
      />
      <Card flush>
        <DataTable
          label="Users"
          rows={users}
          rowKey={(user) => user.id}
          columns={[
            {
              header: "User",
              cell: (user) => (
                <>
                  <TwoLines name={user.name} detail={user.email} />
                  <div className="mt-1 space-y-1 text-xs md:hidden">
                    <p>{[ROLE_NAMES[user.role], user.carrierName].filter(Boolean).join(", ")}</p>
                    {STATUS[user.status]}
                  </div>
                </>
              ),
            },
            { header: "Role", secondary: true, cell: (user) => ROLE_NAMES[user.role] },
            actor.role !== "manager" && { header: "Carrier", secondary: true, cell: (user) => user.carrierName ?? "–" },
            { header: "Two-step", secondary: true, cell: (user) => (user.hasTwoStep ? "On" : "Off") },
            { header: "Status", secondary: true, cell: (user) => STATUS[user.status] },
            mayEdit && {
              header: "Actions",
              kind: "actions",
              cell: (user) => <UserActions user={user} actor={actor} />,
            },
          ]}
        />
      </Card>
    </>
  );
}
