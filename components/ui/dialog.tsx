"use client";

import { X } from "lucide-react";
import { createContext, use, useEffect, useId, useRef, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { Button, type Look } from "./button";

const CloseContext = createContext<(() => void) | null>(null);

/** Closes the surrounding dialog. Null outside one. */
export function useCloseDialog(): (() => void) | null {
  return use(CloseContext);
}

interface DialogProps {
  /** What the opening button shows. A `quiet` one, which repeats down a table, is named by the title instead. */
  trigger: ReactNode;
  look?: Look;
  title: string;
  description?: ReactNode;
  children: ReactNode;
}

function showModal(dialog: HTMLDialogElement | null): void {
  if (dialog && !dialog.open) dialog.showModal();
}

/** A button that opens a modal dialog. Its content exists only while it is open, so each opening starts afresh. */
export function Dialog({ trigger, look = "secondary", title, description, children }: DialogProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const titleId = useId();

  const close = (): void => setOpen(false);

  useEffect(() => {
    const button = opener.current;
    if (isOpen) return () => button?.focus();
  }, [isOpen]);

  return (
    <>
      <Button
        ref={opener}
        look={look}
        aria-label={look === "quiet" ? title : undefined}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {trigger}
      </Button>
      {isOpen &&
        createPortal(
          <dialog
            ref={showModal}
            aria-labelledby={titleId}
            onClose={(event) => {
              // React would pass it on to a dialog that this one was opened from.
              event.stopPropagation();
              close();
            }}
            className="backdrop:bg-night/50 m-auto w-[calc(100%-1.5rem)] max-w-xl rounded-xl bg-white p-5 text-slate-800 shadow-2xl sm:p-6"
          >
            <h2 id={titleId} className="pr-8 text-lg font-semibold wrap-anywhere text-slate-900">
              {title}
            </h2>
            {description && <p className="mt-1 text-slate-600">{description}</p>}
            <div className="mt-5">
              <CloseContext value={close}>{children}</CloseContext>
            </div>
            <Button look="quiet" aria-label="Close" onClick={close} className="absolute top-4 right-4">
              <X aria-hidden />
            </Button>
          </dialog>,
          document.body,
        )}
    </>
  );
}
