import { type Money, abs, sum } from "@/lib/base/money";
import { fileUnder } from "@/lib/files/places/names";
import { mayTakeBack } from "@/lib/settlement/books";
import type { BankMovement } from "./movements";

/** A payment that the account's holder makes or gets. */
export interface OpenItem {
  id: string;
  /** 1 where the holder gets it, and -1 where it pays. */
  sign: bigint;
  amount: Money;
  paid: Money;
  /** The part of that for which no money moved, so that none can come back. */
  setOff?: Money;
  /** Its own reference, as banks may have shortened it, and the numbers of its invoices. */
  references: string[];
  otherAccount: string | null;
  isSent: boolean;
}

export interface Matched {
  /** `account` is a guess, which the user must tick. */
  by: "reference" | "amount" | "account" | "choice" | null;
  /** A negative amount takes a payment back. */
  parts: { id: string; amount: Money }[];
  /** What the transfer holds beyond these. */
  excess: Money;
}

const bare = (text: string): string => text.toUpperCase().replace(/[^A-Z0-9]/g, "");

/** Matches an account's transfers in turn, each against what those before it have left open. */
export class Matcher {
  private readonly items: OpenItem[];
  /** By the first characters of a reference, which hold its period or its number. */
  private readonly byStart = new Map<string, { item: OpenItem; reference: string }[]>();

  /** `items` are oldest first. */
  constructor(items: readonly OpenItem[]) {
    this.items = items.map((item) => ({ ...item }));
    for (const item of this.items)
      for (const reference of item.references.map(bare))
        fileUnder(this.byStart, reference.slice(0, 9), { item, reference });
  }

  /** `chosen` is the item that the user has picked for it. */
  match(movement: BankMovement, chosen?: string): Matched {
    if (chosen)
      return this.spread(
        movement,
        this.items.filter(({ id }) => id === chosen),
        "choice",
      );
    const named = this.named(`${movement.endToEnd ?? ""} | ${movement.text}`);
    if (named.length > 0) return this.spread(movement, named, "reference");

    const { amount, otherAccount, batchSize, isReversal } = movement;
    const theirs = this.items.filter((item) => item.otherAccount !== null && item.otherAccount === bare(otherAccount));
    if (isReversal)
      return this.spread(
        movement,
        theirs.filter((item) => item.sign * mayTakeBack(item) === -amount).slice(-1),
        "amount",
      );
    const open = theirs.filter((item) => item.paid < item.amount);
    const alike = open.filter(({ sign }) => sign * amount > 0n);
    // A batch that lists no one is known by its total alone.
    const outgoing =
      batchSize > 1 || otherAccount === ""
        ? this.items.filter((item) => item.sign < 0n && item.paid < item.amount)
        : [];
    const groups = [
      ...alike.map((item) => [item]),
      ...alike.map((_, at) => alike.slice(0, at + 1)),
      open,
      ...[outgoing.filter(({ isSent }) => isSent), outgoing].filter(({ length }) => length > 1),
    ];
    const exact = groups.find((group) => netOpen(group) === amount);
    return exact ? this.spread(movement, exact, "amount") : this.spread(movement, alike, "account");
  }

  book({ parts }: Matched): void {
    for (const { id, amount } of parts) for (const item of this.items) if (item.id === id) item.paid += amount;
  }

  isPaid(id: string): boolean {
    return this.items.some((item) => item.id === id && item.paid >= item.amount);
  }

  /** Banks break and respace a reference, so only its letters and digits count. It must still end where a word does. */
  private named(text: string): OpenItem[] {
    const words = text.toUpperCase().split(/[^A-Z0-9]+/);
    let length = 0;
    const [joined, ends] = [words.join(""), new Set(words.map((word) => (length += word.length)))];
    const found = [...joined.matchAll(/LS(?=I?\d{6})/g)].flatMap(({ index }) => {
      const fitting = (this.byStart.get(joined.slice(index, index + 9)) ?? [])
        .filter(({ reference }) => joined.startsWith(reference, index))
        .sort((a, b) => b.reference.length - a.reference.length);
      const whole = fitting.filter(({ reference }) => ends.has(index + reference.length));
      return (whole[0] ?? (fitting.length === 1 ? fitting[0] : undefined))?.item ?? [];
    });
    return this.items.filter((item) => found.includes(item));
  }

  private spread({ amount, isReversal }: BankMovement, items: readonly OpenItem[], by: Matched["by"]): Matched {
    const owing = items.filter((item) => item.paid < item.amount);
    if (!isReversal && owing.length > 1 && netOpen(owing) === amount)
      return { by, excess: 0n, parts: owing.map((item) => ({ id: item.id, amount: item.amount - item.paid })) };
    // Money that goes against its payment's direction has come back.
    const forward = isReversal ? [] : items.filter(({ sign }) => sign * amount > 0n);
    const back = forward.length > 0 ? [] : items.filter(({ sign }) => sign * amount < 0n);
    let excess = abs(amount);
    const parts = [...forward, ...back].flatMap((item) => {
      const room = forward.length > 0 ? item.amount - item.paid : mayTakeBack(item);
      const part = room < excess ? room : excess;
      excess -= part;
      return part > 0n ? { id: item.id, amount: forward.length > 0 ? part : -part } : [];
    });
    return { by: items.length > 0 && (parts.length > 0 || by !== "account") ? by : null, parts, excess };
  }
}

function netOpen(items: readonly OpenItem[]): Money {
  return sum(items.map(({ sign, amount, paid }) => sign * (amount - paid)));
}
