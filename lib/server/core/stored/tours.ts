import { STORED_TOURS } from "@/lib/allocation/orders/stored-tours";
import { storedJson } from "./stored-json";

export const STORED_TOUR_SET = storedJson("set of tours", STORED_TOURS);
