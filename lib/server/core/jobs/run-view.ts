import type { Run } from "@/lib/server/generated/client";

export type RunView = Pick<Run, "id" | "kind" | "status" | "stage" | "fraction" | "error">;

export function toRunView({ id, kind, status, stage, fraction, error }: Run): RunView {
  return { id, kind, status, stage, fraction, error };
}
