import type { ReactNode } from "react";
import { shown, viewer } from "@/app/_lib/page";
import { AddDialog, EditDialog, RowActions } from "@/components/form/dialogs";
import { CheckField, SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { OVERSEERS, ROLE_NAMES, ROLES } from "@/lib/roles";
import { listCarriers } from "@/lib/server/carriers/list-carriers";
import { listUsers, type UserView } from "@/lib/server/users/list-users";
import { issueUserLinkAction, updateUserAction } from "./actions";
import { InviteForm } from "./invite-form";

export const metadata = { title: "Users" };

const STATUS = {
  active: <Badge tone="good">Active</Badge>,
  invited: <Badge tone="info">Invited</Badge>,
  disabled: <Badge>Disabled</Badge>,
};

function UserActions({ user, mayReset }: { user: UserView; mayReset: boolean }): ReactNode {
  const roles = ROLES.filter((role) => OVERSEERS.includes(role) === OVERSEERS.includes(user.role));
  const [label, lasts] = user.status === "invited" ? ["New invitation", "seven days"] : ["Reset link", "24 hours"];
  return (
    <RowActions>
      {(user.status === "invited" || (user.status === "active" && mayReset)) && (
        <Dialog
          look="quiet"
          trigger={label}
          title={`${label} for ${user.name}`}
          description={`With it, ${user.email} can choose a password within ${lasts}. Any earlier link stops working.`}
        >
          <Form action={issueUserLinkAction} hidden={{ userId: user.id }} submit="Create link" />
        </Dialog>
      )}
      <EditDialog title={`Edit ${user.name}`}>
        <Form action={updateUserAction} hidden={{ userId: user.id }} submit="Save user">
          <TextField name="name" label="Name" defaultValue={user.name} />
          <SelectField
            name="role"
            label="Role"
            options={roles.map((role) => [role, ROLE_NAMES[role]])}
            defaultValue={user.role}
          />
          <CheckField
            name="disabled"
            label="Disable this login"
            defaultChecked={user.status === "disabled"}
            hint="Ends its sessions, links and API tokens at once."
          />
        </Form>
      </EditDialog>
    </RowActions>
  );
}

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
            <AddDialog title="Invite user">
              <InviteForm carriers={isAdmin ? (await listCarriers(actor)).map(({ id, name }) => [id, name]) : null} />
            </AddDialog>
          )
        }
      />
      <Card flush>
        <Table
          label="Users"
          rows={users}
          rowKey={(user) => user.id}
          columns={[
            {
              header: "User",
              cell: (user) => (
                <>
                  <div className="font-medium text-slate-900">{user.name}</div>
                  <div className="text-xs text-slate-600">{user.email}</div>
                </>
              ),
            },
            { header: "Role", secondary: true, cell: (user) => ROLE_NAMES[user.role] },
            actor.role !== "manager" && { header: "Carrier", secondary: true, cell: (user) => user.carrierName ?? "–" },
            { header: "Status", cell: (user) => STATUS[user.status] },
            mayEdit && {
              header: "Actions",
              kind: "actions",
              cell: (user) => <UserActions user={user} mayReset={isAdmin} />,
            },
          ]}
        />
      </Card>
    </>
  );
}
