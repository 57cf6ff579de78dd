"use client";

import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import {
  createContext,
  use,
  useRef,
  useState,
  useSyncExternalStore,
  type ComponentProps,
  type ReactNode,
  type SubmitEvent,
} from "react";
import type { Problem } from "@/lib/base/errors";
import { Button } from "../ui/button";
import { useCloseDialog } from "../ui/dialog";
import { useToast } from "../ui/toast";
import { FailureNotice } from "./failure-notice";
import { Outcome } from "./outcome";
import type { Action, Success } from "./result";
import { useSubmit } from "./use-submit";

const FormContext = createContext<{ problems: Problem[]; isPending: boolean }>({ problems: [], isPending: false });

export function useProblems(): Problem[] {
  return use(FormContext).problems;
}

interface FormProps<Data> {
  action: Action<Data>;
  /** Values that go along unseen, such as the id of what is edited. */
  hidden?: Record<string, string | number | undefined>;
  /** The label of the closing button. Without it, the children bring their own `Submit`. */
  submit?: string;
  danger?: boolean;
  onSuccess?: (result: Success<Data>) => void;
  resetOnSuccess?: boolean;
  maxMegabytes?: number;
  children?: ReactNode;
}

/** Every form in the app. What was typed stays in place when the server refuses it. */
export function Form<Data>({
  action,
  hidden = {},
  submit: label,
  danger,
  children,
  ...options
}: FormProps<Data>): ReactNode {
  const router = useRouter();
  const toast = useToast();
  const closeDialog = useCloseDialog();
  const [kept, setKept] = useState<Success | null>(null);
  const again = useRef<() => void>(null);
  const [round, setRound] = useState(0);

  function succeed(result: Success<Data>): void {
    options.onSuccess?.(result);
    if (result.link || result.token || result.notices?.length) return setKept(result);
    if (result.message) toast(result.message);
    if (result.redirect) router.push(result.redirect);
    if (options.resetOnSuccess) setRound(round + 1);
    closeDialog?.();
  }
  const { submit, isPending, failed } = useSubmit(action, succeed, options.maxMegabytes);

  function send(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    // A dialog's form may sit inside the page's form in React's tree.
    event.stopPropagation();
    const [element, { submitter }] = [event.currentTarget, event.nativeEvent];
    // A retry sends what is on screen by then.
    again.current = () => element.requestSubmit(submitter?.isConnected ? submitter : null);
    const form = new FormData(element, submitter);
    for (const [name, value] of Object.entries(hidden)) if (value !== undefined) form.set(name, String(value));
    submit(form);
  }

  if (kept) return <Outcome result={kept} onDone={closeDialog ?? (() => setKept(null))} />;
  return (
    <form key={round} method="post" noValidate onSubmit={send} className="space-y-4">
      <FormContext value={{ problems: failed?.problems ?? [], isPending }}>
        {failed && <FailureNotice failure={failed} retry={() => again.current?.()} />}
        {children}
        {label && (
          <div className={clsx("flex gap-2", closeDialog && "justify-end pt-2")}>
            {closeDialog && <Button onClick={closeDialog}>Cancel</Button>}
            <Submit look={danger ? "danger" : "primary"}>{label}</Submit>
          </div>
        )}
      </FormContext>
    </form>
  );
}

const never = (): (() => void) => () => {};

/** Disabled until the page's scripts have loaded. The second click of a double click does nothing. */
export function Submit({ look = "primary", disabled, children, ...props }: ComponentProps<typeof Button>): ReactNode {
  const { isPending } = use(FormContext);
  const isReady = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <Button
      {...props}
      type="submit"
      look={look}
      disabled={disabled || isPending || !isReady}
      onClick={(event) => event.detail > 1 && event.preventDefault()}
    >
      {isPending && <LoaderCircle aria-hidden className="animate-spin" />}
      {children}
    </Button>
  );
}
