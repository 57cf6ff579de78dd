import { statSync } from "node:fs";
import { AppError } from "@/lib/base/errors";
import { log, LOG_LEVELS } from "@/lib/server/core/log";
import { isForAnyTenant } from "@/lib/server/identity/auth/sso-address";

type Environment = Readonly<Record<string, string | undefined>>;

/** What the process is about to be. Any other command that opens the database is a "command". */
export type ProcessRole = "web" | "worker" | "command";

/** Says what a value must be, if it is not. It never quotes the value, which may be a secret in the wrong place. */
type Rule = (value: string) => string | false;

const anything: Rule = () => false;

function wholeNumber(min: number, max: number): Rule {
  return (value) =>
    !(/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) && `a whole number from ${min} to ${max}`;
}

function oneOf(choices: readonly string[]): Rule {
  return (value) => !choices.includes(value) && `one of ${choices.join(", ")}`;
}

function address(wanted: string, isSound: (url: URL) => boolean): Rule {
  return (value) => !(URL.canParse(value) && isSound(new URL(value))) && wanted;
}

const isLoopback = ({ hostname }: URL): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
const ENCODED = "with any of / ? # in the password percent-encoded";

const databaseUrl = address(`an address such as postgresql://user:password@host/database, ${ENCODED}`, (url) =>
  /^postgres(ql)?:\/\//.test(url.href),
);

const issuer = address(
  "an https address without a query (or http, on this machine alone)",
  (url) =>
    (url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url))) &&
    url.href === url.origin + url.pathname,
);

const RULES: Record<string, Rule> = {
  // The driver takes an address without a host, for a Unix socket, although it is no URL.
  DATABASE_URL: (value) => databaseUrl(value.replace("@/", "@localhost/")),
  LANESHARE_URL: address(
    "an address such as https://laneshare.example.com, without a path",
    (url) => /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`,
  ),
  LANESHARE_SECRET: (value) => value.length < 32 && "at least 32 characters long",
  LANESHARE_TRUST_PROXY: oneOf(["0", "1"]),
  LANESHARE_DATA_DIR: (value) => !canBeFolder(value) && "a folder",
  LANESHARE_LOG: oneOf(LOG_LEVELS),
  LANESHARE_IDLE_MINUTES: wholeNumber(5, 720),
  LANESHARE_SESSION_HOURS: wholeNumber(1, 24),
  LANESHARE_API_RATE: wholeNumber(1, 1_000_000),
  PORT: wholeNumber(0, 65_535),
  SMTP_URL: address(
    `an address such as smtps://user:password@mail.example.com, ${ENCODED}`,
    (url) => /^smtps?:$/.test(url.protocol) && url.hostname !== "",
  ),
  SMTP_FROM: (value) => !/^.*\S@\S.*$/.test(value) && "the sender's email address",
  OIDC_ISSUER: issuer,
  OIDC_TRUST_EMAILS_FROM: (value) =>
    issuer(value) || (isForAnyTenant(value) && "the issuer of one tenant, with its id"),
  OIDC_CLIENT_ID: anything,
  OIDC_CLIENT_SECRET: anything,
  OIDC_NAME: (value) => value.length > 60 && "at most 60 characters long",
};

const OIDC = ["OIDC_ISSUER", "OIDC_CLIENT_ID", "OIDC_CLIENT_SECRET"];

/** LaneShare sets these for its own threads and child processes. */
const INTERNAL = ["LANESHARE_ROOT", "LANESHARE_BUNDLE", "LANESHARE_CHILD"];

function canBeFolder(target: string): boolean {
  try {
    return statSync(target, { throwIfNoEntry: false })?.isDirectory() ?? true;
  } catch {
    return false;
  }
}

/** Whether `edits` insertions, deletions or replacements of a letter can turn one into the other. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === "" || b === "") return a.length + b.length <= edits;
  const [restA, restB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isWithin(edits, restA, restB);
  return (
    edits > 0 && (isWithin(edits - 1, restA, restB) || isWithin(edits - 1, restA, b) || isWithin(edits - 1, a, restB))
  );
}

function missingCompanions(env: Environment, role: ProcessRole): string[] {
  const needs = (name: string, others: string[]): string[] =>
    env[name] ? others.filter((other) => !env[other]).map((other) => `${other} is needed with ${name}.`) : [];
  return [
    // A web process knows its own address, and passes it to the worker it starts.
    ...needs("SMTP_URL", role === "worker" ? ["SMTP_FROM", "LANESHARE_URL"] : ["SMTP_FROM"]),
    ...needs(OIDC.find((name) => env[name]) ?? OIDC[0], OIDC),
    ...needs("OIDC_TRUST_EMAILS_FROM", ["OIDC_ISSUER"]),
  ];
}

/** What is right for one web process on one machine, and wrong for more. */
function doubtsOfWeb(env: Environment): string[] {
  return [
    env.DATABASE_URL &&
      !env.LANESHARE_SECRET &&
      "LANESHARE_SECRET is not set, so a web process with another data folder will not accept this one's logins.",
    (env.DATABASE_URL || env.LANESHARE_TRUST_PROXY === "1") &&
      !env.LANESHARE_URL &&
      "LANESHARE_URL is not set, so links and cookies are made for the address listened on, not for a proxy's.",
  ].filter((doubt): doubt is string => Boolean(doubt));
}

/** An empty value counts as none, since that is how a compose file passes on a variable that is not set. */
export function reviewSettings(env: Environment, role: ProcessRole): { faults: string[]; warnings: string[] } {
  const faults: string[] = [];
  const warnings = role === "web" ? doubtsOfWeb(env) : [];
  for (const [name, value] of Object.entries(env)) {
    if (!value || INTERNAL.includes(name)) continue;
    if (Object.hasOwn(RULES, name)) {
      const wanted = RULES[name](value);
      if (wanted) faults.push(`${name} must be ${wanted}.`);
    } else if (/^LANE_?SH/i.test(name)) {
      const meant = Object.keys(RULES).find((known) => isWithin(2, name.toUpperCase(), known));
      // Other names only earn a warning: Kubernetes makes some, such as LANESHARE_PORT, from a service's name.
      if (meant) faults.push(`${name} is not a setting. Did you mean ${meant}?`);
      else warnings.push(`${name} is not a setting, and has no effect.`);
    }
  }
  return { faults: [...faults, ...missingCompanions(env, role)], warnings };
}

/** Refuses to go on with faulty settings, naming all of them. */
export function checkSettings(role: ProcessRole): void {
  const { faults, warnings } = reviewSettings(process.env, role);
  if (faults.length > 0) {
    const problems = faults.map((cause) => ({ cause }));
    throw new AppError("invalid", "These settings need mending first:", problems);
  }
  if (role !== "command") for (const warning of warnings) log.warn(warning);
}
