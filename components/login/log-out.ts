import { signOut } from "next-auth/react";

export async function logOutAndLeave(): Promise<void> {
  await signOut({ redirect: false });
  // A full load, so that no page of this user stays in the router's memory.
  location.replace("/login");
}
