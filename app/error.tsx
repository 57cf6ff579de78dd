"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function PageError({ retry }: { retry: () => void }): ReactNode {
  return (
    <div role="alert">
      <EmptyState
        isPage
        title="This page could not be loaded"
        action={<Button onClick={() => retry()}>Try again</Button>}
      >
        Nothing has been lost. If it keeps happening, tell whoever runs LaneShare for your alliance.
      </EmptyState>
    </div>
  );
}
