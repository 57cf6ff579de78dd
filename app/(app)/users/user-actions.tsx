import type { ReactNode } from "react";
import { EditDialog, RemoveDialog, RowActions } from "@/components/form/dialogs";
import { CheckField, SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Dialog } from "@/components/ui/dialog";
import { OVERSEERS, ROLE_NAMES, ROLES } from "@/lib/base/roles";
import type { Actor } from "@/lib/server/core/access";
import type { UserView } from "@/lib/server/identity/users/list-users";
import {
  issueUserLinkAction,
  logOutUsersAction,
  removeUserAction,
  resetTwoStepAction,
  updateUserAction,
} from "./actions";

export function UserActions({ user, actor }: { user: UserView; actor: Actor }): ReactNode {
  const roles = ROLES.filter((role) => OVERSEERS.includes(role) === OVERSEERS.includes(user.role));
  const [label, lasts] = user.status === "invited" ? ["New invitation", "seven days"] : ["Reset link", "24 hours"];
  const hidden = { userId: user.id };
  const isAdmin = actor.role === "admin";
  const isOtherActive = user.status === "active" && user.id !== actor.userId;
  return (
    <RowActions>
      {isOtherActive && isAdmin && user.hasTwoStep && (
        <Dialog
          look="quiet"
          trigger="Reset two-step"
          title={`Reset two-step login for ${user.name}`}
          description="For someone who has lost both phone and recovery codes. First make sure who is asking, for example by calling a number you already know."
        >
          <Form action={resetTwoStepAction} hidden={hidden} submit="Reset" danger />
        </Dialog>
      )}
      {isOtherActive && (
        <Dialog
          look="quiet"
          trigger="Log out"
          title={`Log out ${user.name}`}
          description="Ends this user's sessions on every device."
        >
          <Form action={logOutUsersAction} hidden={hidden} submit="End sessions" />
        </Dialog>
      )}
      {(user.status === "invited" || (user.status === "active" && isAdmin)) && (
        <Dialog
          look="quiet"
          trigger={label}
          title={`${label} for ${user.name}`}
          description={`With it, ${user.email} can choose a password within ${lasts}. Any earlier link stops working.`}
        >
          <Form action={issueUserLinkAction} hidden={hidden} submit="Create link" />
        </Dialog>
      )}
      <EditDialog title={`Edit ${user.name}`}>
        <Form action={updateUserAction} hidden={hidden} submit="Save user">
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
      {user.status !== "active" && (
        <RemoveDialog
          title={`Remove ${user.name}`}
          description={`${user.email} can then be invited afresh. The audit log keeps what this user did.`}
          action={removeUserAction}
          hidden={hidden}
        />
      )}
    </RowActions>
  );
}
