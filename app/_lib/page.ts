import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { remembered } from "@/app/_lib/remembered";
import { queryString, type Query } from "@/components/ui/pager";
import { isAppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { getAlliance, isSetUp, type AllianceView } from "@/lib/server/core/alliance/get-alliance";
import type { LoginWays } from "@/lib/server/identity/auth/identify";
import { formatsFor, type Formats } from "@/lib/text/format";
import { PATH_HEADER } from "@/lib/web/request-headers";
import { currentVisit } from "./session";

export interface RouteProps<Params extends string = never> {
  params: Promise<Record<Params, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export interface Viewer {
  actor: Actor;
  ways: LoginWays;
  alliance: AllianceView;
  formats: Formats;
}

/** The logged-in user with the alliance's conventions. Anyone else is sent to log in. */
export const viewer = cache(async (): Promise<Viewer> => {
  const visit = await currentVisit();
  if (!visit || visit.stage === "code") {
    const next = (await headers()).get(PATH_HEADER) ?? "/";
    redirect((await isSetUp()) ? `/login${next === "/" ? "" : queryString({ next })}` : "/setup");
  }
  if (visit.stage === "enrol") redirect("/two-step");
  const alliance = await remembered(["alliance"], getAlliance);
  return { actor: visit.actor, ways: visit.ways, alliance, formats: formatsFor(alliance) };
});

/** Awaits a use case for a page. What the user may not see looks the same as what does not exist. */
export async function shown<T>(read: Promise<T>): Promise<T> {
  try {
    return await read;
  } catch (error) {
    if (isAppError(error) && ["forbidden", "not_found", "invalid"].includes(error.code)) notFound();
    throw error;
  }
}

/** Like `shown`, for a page with filters: a filter that cannot be read gives the cause in words. */
export function refusedOr<T extends object>(read: Promise<T>): Promise<T | string> {
  return shown(
    read.catch((error: unknown) => {
      if (isAppError(error) && error.code === "invalid") return error.problems.at(0)?.cause ?? error.message;
      throw error;
    }),
  );
}

/** The page's query, with the first value of any repeated key. */
export async function queryOf({ searchParams }: Pick<RouteProps, "searchParams">): Promise<Query> {
  return Object.fromEntries(Object.entries(await searchParams).map(([key, value]) => [key, [value].flat()[0]]));
}
