import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { getToken } from "next-auth/jwt";
import type { ErrorCode } from "@/lib/base/errors";
import { identifySession } from "@/lib/server/identity/auth/identify";
import { describeListLink } from "@/lib/server/workflows/studies/send-list";
import { SEND_LIST_PATH } from "@/lib/web/paths";
import { PATH_HEADER } from "@/lib/web/request-headers";

/** The largest body taken from someone who has not logged in. */
const STRANGER_BYTES = 64 * 1024;

/** Scripts run only with the answer's own nonce, which Next reads from the request's copy of this header. */
function contentPolicy(nonce: string, hotReload: boolean): string {
  return [
    "default-src 'self'",
    // Hot reloading evaluates the modules that it is sent, and adds styles that have no nonce.
    `script-src 'nonce-${nonce}' 'strict-dynamic'${hotReload ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${hotReload ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // Charts, maps and progress bars are sized by attributes, which take no nonce.
    "style-src-attr 'unsafe-inline'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

function protect(request: IncomingMessage, response: ServerResponse, hotReload: boolean): void {
  const policy = contentPolicy(randomBytes(16).toString("base64"), hotReload);
  request.headers["content-security-policy"] = policy;
  const isHttps = process.env.LANESHARE_URL?.startsWith("https:");
  const headers = {
    "Content-Security-Policy": policy,
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=(), payment=()",
    // One-time links carry their token in the address.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    ...(isHttps && {
      "Cross-Origin-Opener-Policy": "same-origin",
      "Strict-Transport-Security": "max-age=31536000; includeSubDomains",
    }),
  };
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
}

/** A browser names the page that made it send this. A program names none, and carries no one else's cookie. */
function isFromAnotherSite({ headers: { origin, host, "sec-fetch-site": site } }: IncomingMessage): boolean {
  if (site !== undefined && site !== "same-origin") return true;
  if (origin === undefined || origin === process.env.LANESHARE_URL) return false;
  return !URL.canParse(origin) || new URL(origin).host !== host;
}

/** Next reads a server action's whole body before anyone is authorised. The API authorises first, and has its own limits. */
async function isTooLarge({ url = "", headers }: IncomingMessage): Promise<boolean> {
  const isSmall = !headers["transfer-encoding"] && Number(headers["content-length"] ?? 0) <= STRANGER_BYTES;
  const path = pathOf(url);
  if (isSmall || (path.startsWith("/api/v1/") && !headers["next-action"])) return false;
  if (path.startsWith("/api/")) return true;
  if (path.startsWith(SEND_LIST_PATH))
    return !(await describeListLink(path.slice(SEND_LIST_PATH.length)).catch(() => null));
  const cookies = Object.fromEntries((headers.cookie ?? "").split(/; */).map((pair) => pair.split("=")));
  const token = await getToken({ req: { cookies, headers: {} } as Parameters<typeof getToken>[0]["req"] });
  const visit = token?.sub ? await identifySession(token.sub).catch(() => null) : null;
  return visit?.stage !== "in";
}

/** The path and query, without what Next adds to them. */
function pathOf(url: string): string {
  if (!URL.canParse(url, "http://host")) return "/";
  const { pathname, searchParams } = new URL(url, "http://host");
  searchParams.delete("_rsc");
  return searchParams.size > 0 ? `${pathname}?${searchParams}` : pathname;
}

function refuse(response: ServerResponse, status: number, code: ErrorCode, message: string): false {
  response.writeHead(status, { "Content-Type": "application/json", Connection: "close" });
  response.end(JSON.stringify({ error: { code, message, problems: [] } }));
  return false;
}

/** Sets the headers of every answer, and says whether the request may go on to the app. If not, it has answered. */
export async function guardRequest(
  request: IncomingMessage,
  response: ServerResponse,
  hotReload: boolean,
): Promise<boolean> {
  protect(request, response, hotReload);
  request.headers[PATH_HEADER] = pathOf(request.url ?? "/");
  if (request.method === "GET" || request.method === "HEAD") return true;
  if (isFromAnotherSite(request)) return refuse(response, 403, "forbidden", "Another site cannot send this.");
  if (await isTooLarge(request)) return refuse(response, 413, "too_large", "Log in before sending this much.");
  return true;
}
