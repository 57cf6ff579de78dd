import { getToken } from "next-auth/jwt";
import { cookies, headers } from "next/headers";
import { cache } from "react";
import type { Actor } from "@/lib/server/core/access";
import { identifySession, type Visit } from "@/lib/server/identity/auth/identify";
import type { Client } from "@/lib/server/identity/auth/sessions";
import { CLIENT_ADDRESS_HEADER } from "@/lib/web/request-headers";

type TokenRequest = Parameters<typeof getToken>[0]["req"];

async function sessionId(): Promise<string | undefined> {
  const token = await getToken({
    req: { cookies: await cookies(), headers: new Headers() } as unknown as TokenRequest,
  });
  return token?.sub;
}

export async function currentClient(): Promise<Client> {
  const sent = await headers();
  return {
    address: sent.get(CLIENT_ADDRESS_HEADER) ?? "unknown",
    userAgent: sent.get("user-agent") ?? undefined,
    sessionId: await sessionId(),
  };
}

/** The browser's session, also one whose login is not finished. */
export const currentVisit = cache(async (isActivity: boolean = true): Promise<Visit | null> => {
  const id = await sessionId();
  return id ? identifySession(id, isActivity) : null;
});

/** Who is logged in, or null. */
export async function currentActor(isActivity = true): Promise<Actor | null> {
  const visit = await currentVisit(isActivity);
  return visit?.stage === "in" ? visit.actor : null;
}
