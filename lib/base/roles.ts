export const ROLES = ["admin", "auditor", "manager", "staff"] as const;

export type Role = (typeof ROLES)[number];

export const ROLE_NAMES: Record<Role, string> = {
  admin: "Alliance admin",
  auditor: "Auditor",
  manager: "Carrier manager",
  staff: "Carrier staff",
};

/** The roles that see every member's figures. */
export const OVERSEERS: readonly Role[] = ["admin", "auditor"];

export const MIN_PASSWORD_LENGTH = 12;
