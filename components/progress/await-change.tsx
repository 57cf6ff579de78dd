"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

const PAUSES_MS = [2_500, 5_000, 10_000, 20_000];

/** Reloads the page's data a few times, for work that a worker is about to pick up by itself. */
export function AwaitChange(): null {
  const router = useRouter();
  useEffect(() => {
    const timers = PAUSES_MS.map((pause) => setTimeout(() => router.refresh(), pause));
    return () => timers.forEach(clearTimeout);
  }, [router]);
  return null;
}
