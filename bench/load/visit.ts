export interface Visit {
  url: string;
  cookie: string;
  /** Texts that the page must hold. */
  expected: string[];
}

const REPEATS = 9;
const PATIENCE_MS = 60_000;

/** How React marks a part that failed after the status 200 had been sent. */
const FAILED_PART = /data-dgst=|\$RX\(|:E\{/;

function faultOf(status: number, body: string, expected: string[]): string | null {
  if (status !== 200) return `status ${status}`;
  if (!body.endsWith("</html>")) return "cut short";
  if (FAILED_PART.test(body)) return "a part failed";
  const missing = expected.find((text) => !body.includes(text));
  return missing === undefined ? null : `no "${missing}"`;
}

/** Fetches pages, and keeps count of those that were not whole and right. */
export class Visitor {
  pages = 0;
  readonly faults: string[] = [];

  /** The milliseconds until the page's last byte. */
  async time({ url, cookie, expected }: Visit): Promise<number> {
    const start = performance.now();
    const fault = await fetch(url, {
      headers: { cookie },
      redirect: "manual",
      signal: AbortSignal.timeout(PATIENCE_MS),
    })
      .then(async (response) => faultOf(response.status, await response.text(), expected))
      .catch(String);
    this.pages++;
    if (fault) this.faults.push(`${new URL(url).pathname}: ${fault}`);
    return performance.now() - start;
  }

  /** The median of several visits, one after the other. */
  async typical(visit: Visit, before?: () => Promise<void>): Promise<number> {
    const times: number[] = [];
    while (times.length < REPEATS) {
      await before?.();
      times.push(await this.time(visit));
    }
    return percentile(times, 0.5);
  }
}

export function percentile(times: number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
}

export const inMilliseconds = (milliseconds: number): string => `${milliseconds.toFixed(0)} ms`;
