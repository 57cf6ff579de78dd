import { describeProblem, isAppError } from "@/lib/base/errors";
import type { InputFile } from "@/lib/files/read/table";

export const TERMINALS = new Set(["X", "Y", "Z", "08512"]);
export const LANE_OPTIONS = { currencyDigits: 2, terminals: TERMINALS };

export function fileOf(content: string | Uint8Array): InputFile {
  return { name: "in.csv", bytes: typeof content === "string" ? Buffer.from(content) : content };
}

export function lines(...rows: string[]): InputFile {
  return fileOf(rows.join("\n") + "\n");
}

/** The refusal that `read` must end in, with its problems as the command line prints them, less the file's name. */
export function refusal(read: () => unknown): { message: string; problems: string[] } {
  try {
    read();
  } catch (error) {
    if (!isAppError(error) || error.code !== "invalid" || error.problems.some(({ file }) => file !== "in.csv"))
      throw error;
    const problems = error.problems.map((problem) => describeProblem({ ...problem, file: undefined }));
    return { message: error.message, problems };
  }
  throw new Error("The file was accepted");
}

export function problemsOf(read: () => unknown): string[] {
  return refusal(read).problems;
}
