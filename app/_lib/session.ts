import { getToken } from "next-auth/jwt";
import { cookies } from "next/headers";
import { cache } from "react";
import type { Actor } from "@/lib/server/access";
import { identifySession } from "@/lib/server/auth/identify";

type TokenRequest = Parameters<typeof getToken>[0]["req"];

/** Who is logged in, or null. */
export const currentActor = cache(async (): Promise<Actor | null> => {
  const token = await getToken({
    req: { cookies: await cookies(), headers: new Headers() } as unknown as TokenRequest,
  });
  return token?.sub ? identifySession(token.sub) : null;
});
