import { z } from "zod";
import { storedJson } from "@/lib/server/core/stored/stored-json";

/** Members' names by code. */
export const STORED_NAMES = storedJson("what-if's names", z.record(z.string(), z.string()));
