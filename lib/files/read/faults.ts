import { AppError, type Problem } from "@/lib/base/errors";
import { count } from "@/lib/text/format";

const MOST_PROBLEMS_LISTED = 50;
const LONGEST_QUOTE = 60;

export type Fault = Omit<Problem, "file">;

/** A cell's text as a message shows it: on one line, and short. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, " ")}"`;
}

/** Gathers everything that is wrong with one file, so that it can be mended in one go. */
export class Faults {
  private readonly listed: Problem[] = [];
  private total = 0;
  private captured: Fault[] | undefined;

  constructor(readonly file: string) {}

  get full(): boolean {
    return this.listed.length >= MOST_PROBLEMS_LISTED;
  }

  /** Goes up with every fault added, be it captured or not. */
  get mark(): number {
    return this.total + (this.captured?.length ?? 0);
  }

  /** Returns the faults that `work` adds, which then do not count against the file. */
  capture(work: () => void): Fault[] {
    const outer = this.captured;
    const captured: Fault[] = (this.captured = []);
    try {
      work();
    } finally {
      this.captured = outer;
    }
    return captured;
  }

  add(fault: Fault): void {
    if (this.captured) return void this.captured.push(fault);
    this.total++;
    if (!this.full) this.listed.push({ file: this.file, ...fault });
  }

  /** Counts faults that there is no room to describe. */
  addUnlisted(amount: number): void {
    this.total += amount;
  }

  /** For a fault after which reading on makes no sense. It is always listed. */
  stop(fault: Fault): never {
    this.total++;
    this.listed.push({ file: this.file, ...fault });
    throw this.error();
  }

  throwIfAny(): void {
    if (this.total > 0) throw this.error();
  }

  private error(): AppError {
    const more = this.total - this.listed.length;
    const rest =
      more > 0 ? ` The first ${this.listed.length} are listed, leaving ${more.toLocaleString("en")} more.` : "";
    return new AppError("invalid", `${this.file} has ${count(this.total, "problem")}.${rest}`, this.listed);
  }
}
