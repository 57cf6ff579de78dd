"use client";

import { CircleCheck } from "lucide-react";
import { createContext, use, useEffect, useState, type ReactNode } from "react";

const SHOWN_MS = 7_000;
const ToastContext = createContext<(message: string) => void>(() => {});

export function useToast(): (message: string) => void {
  return use(ToastContext);
}

/** Confirms what was done. Errors stay beside their form instead. */
export function Toaster({ children }: { children: ReactNode }): ReactNode {
  const [toast, setToast] = useState<{ message: string } | null>(null);
  const [show] = useState(() => (message: string) => setToast({ message }));
  useEffect(() => {
    const timer = setTimeout(() => setToast(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <ToastContext value={show}>
      {children}
      <div
        role="status"
        className="pointer-events-none fixed inset-x-4 top-16 z-50 lg:top-4 flex justify-center print:hidden"
      >
        {toast && (
          <p className="bg-night flex max-w-xl gap-2 rounded-lg px-4 py-3 text-white shadow-lg">
            <CircleCheck aria-hidden className="text-brand-300 mt-0.5 size-4 shrink-0" />
            {toast.message}
          </p>
        )}
      </div>
    </ToastContext>
  );
}
