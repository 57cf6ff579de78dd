import { AppError } from "@/lib/errors";

export function wholeNumber(name: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new AppError("invalid", `${name} must be a whole number from ${min} to ${max}, not "${text}".`);
}
