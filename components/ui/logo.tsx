import { ArrowRightLeft } from "lucide-react";
import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <span className="flex items-center gap-2.5 text-base font-semibold tracking-tight">
      <span className="bg-brand-600 grid size-8 place-items-center rounded-lg text-white">
        <ArrowRightLeft aria-hidden className="size-4.5" strokeWidth={2.5} />
      </span>
      LaneShare
    </span>
  );
}
