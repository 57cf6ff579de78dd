import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

export default function EntryLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-md flex-col justify-center gap-6 px-4 py-10">
      <Logo />
      {children}
    </main>
  );
}
