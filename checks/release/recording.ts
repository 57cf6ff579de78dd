// What a release's folder in tests/fixtures holds, and how an answer is written down. The tests write theirs the same way.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { extractText } from "unpdf";

export const INPUTS = "tests/fixtures/release-inputs";

/** Of every user in the backup. */
export const RELEASE_PASSWORD = "six mauve lorries wait outside";
/** The auditor's. */
export const TWO_STEP_SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

/** Stands for a new folder in a command's arguments, and in what it prints. */
export const OUT = "OUT-FOLDER";

export interface Subjects {
  periods: Record<"corrected" | "table" | "estimated" | "published" | "draft" | "open", string>;
  imports: Record<"applied" | "pending", string>;
  carriers: Record<string, string>;
  lane: string;
  runs: string[];
}

export interface ApiQuestion {
  /** Whose token asks. */
  as: string;
  /** Below `/api/v1`. */
  address: string;
}

export interface ApiAnswer {
  status: number;
  type: string | null;
  fileName?: string;
  json?: unknown;
  text?: string;
}

export interface CommandAnswer {
  code: number | null;
  json?: unknown;
  text?: string;
  /** The commands or flags that a help text names. */
  offers?: string[];
  files?: Record<string, string>;
}

/** The time of day at which a DATEV or SEPA file was made. */
const TIMESTAMP = /(?<=^"EXTF";700;21;"Buchungsstapel";\d+;\d{8})\d{9}|(?<=<CreDtTm>[\d-]{10}T)[^<]+/;

async function textOf(response: Response, type: string): Promise<string> {
  const bytes = await response.arrayBuffer();
  if (type === "application/pdf") return (await extractText(bytes)).text.join("\n");
  // Both decodings keep every byte, a byte order mark too.
  const text = Buffer.from(bytes).toString(type.includes("windows-1252") ? "latin1" : "utf8");
  return text.replace(TIMESTAMP, "TIME");
}

/** Of a refusal only the status and the code are kept, since a program does not go by its wording. */
export async function toApiAnswer(response: Response): Promise<ApiAnswer> {
  const { status, headers } = response;
  const type = headers.get("content-type");
  if (!response.ok) {
    const { error } = (await response.json()) as { error: { code: string } };
    return { status, type, json: { error: { code: error.code } } };
  }
  const fileName = headers.get("content-disposition");
  if (!fileName) return { status, type, json: await response.json() };
  return { status, type, fileName, text: await textOf(response, type ?? "") };
}

export function toCommandAnswer(args: string[], code: number | null, stdout: string, out: string): CommandAnswer {
  if (args.includes("--help"))
    return { code, offers: [...new Set(stdout.match(/--[a-z-]+|(?<=^ {2})[a-z][a-z-]+/gm))] };
  const text = stdout.replaceAll(out, OUT);
  const files = readdirSync(out).map((name) => [name, readFileSync(path.join(out, name), "utf8")]);
  return {
    code,
    ...(code === 0 && args.includes("--json") ? { json: JSON.parse(text) } : { text }),
    ...(files.length > 0 && { files: Object.fromEntries(files) }),
  };
}
