"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { RunView } from "@/lib/server/core/jobs/run-view";
import { count } from "@/lib/text/format";

const POLL_MS = 500;

type Live = RunView & { workers?: number };

/** Follows a run, and reloads the page's data when it ends. */
export function RunProgress({ run }: { run: RunView }): ReactNode {
  const router = useRouter();
  const [live, setLive] = useState<Live>(run);
  const [isCutOff, setCutOff] = useState(false);

  useEffect(() => {
    const stop = new AbortController();
    let timer: ReturnType<typeof setTimeout>;
    async function poll(): Promise<void> {
      const answer = await fetch(`/api/v1/runs/${run.id}`, { signal: stop.signal })
        .then((response) => response.json() as Promise<{ data?: Live; error?: { code: string } }>)
        .catch(() => null);
      if (stop.signal.aborted) return;
      if (answer?.error?.code === "unauthenticated") return location.reload();
      setCutOff(!answer?.data);
      if (answer?.data) setLive(answer.data);
      const hasEnded = answer?.data && answer.data.status !== "queued" && answer.data.status !== "running";
      if (hasEnded) router.refresh();
      // Polling outlives the run, slowly, in case that refresh is lost. It stops when the page replaces this bar.
      timer = setTimeout(poll, hasEnded ? 8 * POLL_MS : POLL_MS);
    }
    timer = setTimeout(poll, POLL_MS / 2);
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [run.id, router]);

  const percent = Math.round(live.fraction * 100);
  return (
    <div className="space-y-2">
      <div className="flex justify-between gap-4">
        <p aria-live="polite" className="font-medium text-slate-900">
          {live.stage}
        </p>
        <p className="text-slate-600 tabular-nums">{percent}%</p>
      </div>
      <div
        role="progressbar"
        aria-label="Progress"
        aria-valuenow={percent}
        className="h-2 overflow-hidden rounded-full bg-slate-200"
      >
        <div
          className="bg-brand-600 h-full transition-[width] duration-500"
          style={{ width: `${Math.max(percent, 2)}%` }}
        />
      </div>
      <p className="text-xs text-slate-600">
        You can leave this page; the work goes on. {live.workers ? `${count(live.workers, "worker")} running.` : ""}
      </p>
      {live.workers === 0 && (
        <Notice tone="warning">No worker is running. The run starts as soon as one does: laneshare worker.</Notice>
      )}
      {isCutOff && <Notice tone="warning">The server does not answer. Still trying.</Notice>}
    </div>
  );
}
