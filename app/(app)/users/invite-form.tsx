"use client";

import { useState, type ReactNode } from "react";
import { SelectField, TextField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { OVERSEERS, ROLE_NAMES, type Role } from "@/lib/base/roles";
import { inviteUserAction } from "./actions";

const MAY: Record<Role, string> = {
  admin: "Sees every member's figures and runs the alliance. Should not work for a member.",
  auditor: "Reads and exports every member's figures, and changes nothing.",
  manager: "For one carrier: lanes, submitting reports, statements and its users.",
  staff: "For one carrier: lanes, draft reports and statements.",
};

/** Without `carriers`, the invitation is to the inviter's own carrier. */
export function InviteForm({ carriers }: { carriers: Option[] | null }): ReactNode {
  const [role, setRole] = useState<Role>(carriers ? "manager" : "staff");
  const roles: Role[] = carriers ? ["manager", "staff", "auditor", "admin"] : ["staff", "manager"];
  return (
    <Form action={inviteUserAction} submit="Create invitation link">
      <TextField name="name" label="Name" />
      <TextField name="email" label="Email" type="email" />
      <SelectField
        name="role"
        label="Role"
        options={roles.map((one) => [one, ROLE_NAMES[one]])}
        value={role}
        onChange={({ target }) => setRole(target.value as Role)}
        hint={MAY[role]}
      />
      {carriers && !OVERSEERS.includes(role) && (
        <SelectField name="carrierId" label="Works for" options={[["", "Choose a carrier"], ...carriers]} />
      )}
    </Form>
  );
}
