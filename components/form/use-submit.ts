import { useRef, useState, useTransition } from "react";
import { MAX_UPLOAD_MB } from "@/lib/web/upload-limits";
import { failure, LOGGED_OUT, type Action, type Failure, type Success } from "./result";

/** The server turns a large form away unread if the session has ended. */
async function whyNoAnswer(): Promise<Failure> {
  const answer = await fetch("/api/v1/me").catch(() => null);
  return answer?.status === 401
    ? failure("unauthenticated", LOGGED_OUT)
    : failure("internal", "The server did not answer. What you entered is still here, so try again.");
}

/** `crypto.randomUUID` exists only on HTTPS and localhost. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

function sizeFailure(form: FormData, megabytes: number): Failure | null {
  const bytes = [...form.values()].reduce((total, value) => total + (value instanceof File ? value.size : 0), 0);
  return bytes > megabytes * 2 ** 20 ? failure("invalid", `An upload can be at most ${megabytes} MB.`) : null;
}

interface Submission {
  submit(form: FormData): void;
  isPending: boolean;
  failed: Failure | null;
}

/**
 * Sends a form at most once. A second click while it is on its way is dropped, and a retry after a lost answer
 * carries the same request key, by which the server knows it.
 */
export function useSubmit<Data>(
  action: Action<Data>,
  onSuccess: (result: Success<Data>) => void,
  maxMegabytes = MAX_UPLOAD_MB,
): Submission {
  const key = useRef<string>(null);
  const isBusy = useRef(false);
  const [isPending, startTransition] = useTransition();
  const [failed, setFailed] = useState<Failure | null>(null);

  function submit(form: FormData): void {
    if (isBusy.current || isPending) return;
    isBusy.current = true;
    form.set("requestKey", (key.current ??= newKey()));
    startTransition(async () => {
      const result = sizeFailure(form, maxMegabytes) ?? (await action(form).catch(whyNoAnswer));
      isBusy.current = false;
      if (result.ok || result.code === "duplicate") key.current = null;
      setFailed(result.ok ? null : result);
      if (result.ok) startTransition(() => onSuccess(result));
    });
  }
  return { submit, isPending, failed };
}
