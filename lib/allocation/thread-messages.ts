import { AppError, type ErrorCode, isAppError, type Problem } from "@/lib/base/errors";
import type { DispatchRequest, DispatchResult } from "@/lib/dispatch/plan-dispatch";
import type { AloneSchedule } from "@/lib/dispatch/route-alone";
import type { DispatchBook } from "@/lib/dispatch/types";
import type { TruckPlan } from "@/lib/network/plan/types";
import type { Network } from "@/lib/network/types";
import type { StudyInput, StudyResult } from "@/lib/study/types";
import type { AllocationRequest, AllocationResult, Progress } from "./types";
import type { UnitResult, WorkUnit } from "./units";

/** An error as plain data. Copying one between threads would drop its code. */
export interface ThreadFailure {
  message: string;
  stack?: string;
  code?: ErrorCode;
  problems?: Problem[];
}

export type ThreadTask =
  | { kind: "unit"; unit: WorkUnit }
  | { kind: "allocate"; request: AllocationRequest; shareUnits: boolean }
  | { kind: "plan"; network: Network; shareUnits: boolean }
  | { kind: "dispatch"; request: DispatchRequest; shareUnits: boolean }
  | { kind: "study"; input: StudyInput; shareUnits: boolean }
  | { kind: "alone"; book: DispatchBook; shareUnits: boolean };

export type ThreadResult = UnitResult | AllocationResult | TruckPlan | DispatchResult | AloneSchedule[] | StudyResult;

/** A thread has at most one task, and that at most one batch, under way. */
export type ToThread =
  ThreadTask | { kind: "batch-progress"; finished: number } | { kind: "batch-done"; results: UnitResult[] };

export type FromThread =
  | { kind: "done"; result: ThreadResult }
  | { kind: "failed"; failure: ThreadFailure }
  | { kind: "progress"; progress: Progress }
  | { kind: "batch"; units: WorkUnit[] };

export function toThreadFailure(error: unknown): ThreadFailure {
  if (isAppError(error)) return { message: error.message, code: error.code, problems: error.problems };
  return error instanceof Error ? { message: error.message, stack: error.stack } : { message: String(error) };
}

export function fromFailure({ message, stack, code, problems }: ThreadFailure): Error {
  return code ? new AppError(code, message, problems) : Object.assign(new Error(message), stack && { stack });
}
