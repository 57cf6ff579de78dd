import type { Input } from "./fields";

export const PAGE_SIZE = 50;

export interface Page<T> {
  rows: T[];
  total: number;
  /** Counts from 1. */
  page: number;
}

/** The asked-for page, kept within the list. The API names its rows by `offset` and `limit`, which it has checked. */
export function pageWindow(input: Input, total: number): { page: number; skip: number; take: number } {
  const { offset, limit } = input;
  if (typeof offset === "number" && typeof limit === "number") return { page: 1, skip: offset, take: limit };
  const last = Math.max(1, Math.ceil(total / PAGE_SIZE));
  const page = Math.min(last, Math.max(1, Math.trunc(Number(input.page)) || 1));
  return { page, skip: (page - 1) * PAGE_SIZE, take: PAGE_SIZE };
}

/** For Prisma's `contains` and its like, which would take % and _ for wildcards. */
export function literally(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

/** A filter for the search box's text. */
export function matching(input: Input): { contains: string; mode: "insensitive" } {
  const text = typeof input.q === "string" ? input.q.trim().replaceAll("\0", "") : "";
  return { contains: literally(text), mode: "insensitive" };
}

export function windowOf<T>(all: readonly T[], input: Input): Page<T> {
  const { page, skip, take } = pageWindow(input, all.length);
  return { page, total: all.length, rows: all.slice(skip, skip + take) };
}

export function pageOf<T>(all: readonly T[], wanted: unknown): Page<T> {
  return windowOf(all, { page: wanted });
}
