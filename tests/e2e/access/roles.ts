// Who may use each page, route and action. The subject is NORD: `manager` and `staff` work for it, and `rival`
// manages another member. Whoever is not listed for an entry must be refused, and must change nothing.

export const ROLES = ["admin", "auditor", "manager", "staff", "rival", "anonymous"];

export const ANYONE = ROLES;
export const USERS = ["admin", "auditor", "manager", "staff", "rival"];
export const ADMIN = ["admin"];
export const OVERSEERS = ["admin", "auditor"];
export const READERS = ["admin", "auditor", "manager", "staff"];
export const EDITORS = ["admin", "manager", "staff"];
export const MANAGERS = ["admin", "manager"];
export const NO_ONE = [];
