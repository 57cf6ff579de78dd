import { createRequire } from "node:module";
import type { ActionResult } from "@/components/form/result";
import { builtActions, type BuiltAction } from "./built";

const { encodeReply } = createRequire(import.meta.url)("next/dist/compiled/react-server-dom-webpack/client.node") as {
  encodeReply(args: unknown[]): Promise<FormData>;
};

export type Fields = Record<string, string | File>;

export function toForm(fields: Fields): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}

/** Sends what a user's browser sends: cookies, pages asked for, and forms posted to server actions. */
export class Browser {
  private readonly cookies = new Map<string, string>();
  private readonly actions: BuiltAction[];

  /** `packageDir` holds the build, whose manifests say what the pages' forms are posted to. */
  constructor(
    private readonly url: string,
    packageDir: string,
    cookie = "",
  ) {
    this.actions = builtActions(packageDir);
    this.keep(cookie.split("; ").filter(Boolean));
  }

  /** As the header of that name. */
  get cookie(): string {
    return [...this.cookies.values()].join("; ");
  }

  private keep(cookies: string[]): void {
    for (const [pair] of cookies.map((cookie) => cookie.split(";"))) this.cookies.set(pair.split("=")[0], pair);
  }

  async send(address: string, init: RequestInit = {}): Promise<Response> {
    const headers = { cookie: this.cookie, origin: this.url, ...init.headers };
    const response = await fetch(this.url + address, { ...init, headers, signal: AbortSignal.timeout(60_000) });
    this.keep(response.headers.getSetCookie());
    return response;
  }

  async text(address: string): Promise<string> {
    const response = await this.send(address);
    const body = await response.text();
    if (!response.ok || response.redirected)
      throw new Error(`${address} answered ${response.status} at ${response.url}`);
    return body;
  }

  async data<T>(address: string): Promise<T> {
    return (JSON.parse(await this.text(`/api/v1${address}`)) as { data: T }).data;
  }

  /** Rejects with what the login page would say. */
  async logIn(email: string, password: string): Promise<void> {
    const { csrfToken } = JSON.parse(await this.text("/api/auth/csrf")) as { csrfToken: string };
    const body = new URLSearchParams({ csrfToken, email, password, json: "true" });
    const response = await this.send("/api/auth/callback/credentials", { method: "POST", body });
    if (response.ok) return;
    const { url } = (await response.json()) as { url: string };
    throw new Error(new URL(url).searchParams.get("error") ?? `The login answered ${response.status}`);
  }

  /** Calls a server action, and returns its result, if any, with all that came along. */
  async call(name: string, fields: Fields): Promise<{ status: number; body: string; result?: ActionResult }> {
    const action = this.actions.find((built) => built.name === name);
    if (!action) throw new Error(`The build has no ${name}`);
    const init = { method: "POST", headers: { "next-action": action.id }, body: await encodeReply([toForm(fields)]) };
    const response = await this.send(action.address, init);
    const body = await response.text();
    const result = /\{"ok":.*/.exec(body)?.[0];
    return { status: response.status, body, result: result ? (JSON.parse(result) as ActionResult) : undefined };
  }

  /** Rejects if no result comes back. */
  async post(name: string, fields: Fields): Promise<ActionResult> {
    const { status, result } = await this.call(name, fields);
    if (!result) throw new Error(`${name} answered ${status} without a result`);
    return result;
  }

  /** Posts a form that must succeed, and returns the id at the end of the address that it leads to, if any. */
  async submit(name: string, fields: Fields): Promise<string> {
    const result = await this.post(name, fields);
    if (!result.ok) throw new Error(`${name} was refused: ${JSON.stringify(result)}`);
    return result.redirect?.split("/").at(-1) ?? "";
  }

  /** The digest that an import's page offers to apply, once a worker has read the file. */
  async preview(importId: string): Promise<string | undefined> {
    return /seen\W+([0-9a-f]{64})/.exec(await this.text(`/imports/${importId}`))?.[1];
  }
}
