import { z } from "zod";

type Fields<T> = { [Key in keyof Required<T>]: z.ZodType<T[Key]> };

/** The schema of an object type. Leaving out any of its fields, even an optional one, is a compile error. */
export function schemaOf<T extends object>(fields: Fields<T>): z.ZodType<T> {
  return z.object(fields) as z.ZodType<T>;
}

/** Minor units written as text, since JSON has no big integers. */
export const MINOR_UNITS = z.string().regex(/^-?\d+$/);

export const TEXTS = z.array(z.string());
