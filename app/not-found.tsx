import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function NotFound(): ReactNode {
  return (
    <EmptyState
      isPage
      title="This page does not exist, or is not open to you"
      action={<LinkButton href="/">Go to the home page</LinkButton>}
    >
      Each member sees only its own figures, and a statement appears once the admin has published it.
    </EmptyState>
  );
}
