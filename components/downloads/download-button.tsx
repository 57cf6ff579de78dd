"use client";

import { Download, LoaderCircle } from "lucide-react";
import { useState, type MouseEvent, type ReactNode } from "react";
import { buttonClass } from "../ui/button";

function fileNameOf(response: Response): string {
  const header = response.headers.get("content-disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/.exec(header)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="([^"]+)"/.exec(header)?.[1] ?? "export");
}

/** Fetches the file itself, so that a refusal is shown in words where a plain link would just fail. */
export function DownloadButton({ href, children }: { href: string; children: string }): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<string | null>(null);

  async function save(): Promise<string | null> {
    const response = await fetch(href);
    if (!response.ok) {
      const { error } = (await response.json()) as { error: { message: string; problems: { cause: string }[] } };
      return [error.message, ...error.problems.map(({ cause }) => cause)].join(" ");
    }
    const file = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href: file, download: fileNameOf(response) }).click();
    setTimeout(() => URL.revokeObjectURL(file), 60_000);
    return null;
  }

  async function download(event: MouseEvent): Promise<void> {
    event.preventDefault();
    if (isBusy || event.detail > 1) return;
    setBusy(true);
    setRefusal(await save().catch(() => "The server did not answer. Try again."));
    setBusy(false);
  }

  return (
    <>
      <a href={href} download onClick={download} className={buttonClass("secondary")}>
        {isBusy ? <LoaderCircle aria-hidden className="animate-spin" /> : <Download aria-hidden />}
        {children}
      </a>
      {refusal && (
        <p role="alert" className="order-last basis-full text-red-800">
          {refusal}
        </p>
      )}
    </>
  );
}
