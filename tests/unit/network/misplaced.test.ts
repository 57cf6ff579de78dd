import { expect, it } from "vitest";
import { findMisplaced } from "@/lib/network/misplaced";

const misplaced = (...places) =>
  findMisplaced(places.map(([code, latitude, longitude]) => ({ code, latitude, longitude }))).map(({ code }) => code);

it("finds swapped coordinates and a lost minus, and leaves a terminal that is only far away", () => {
  const europe = [
    ["HAM", 53.55, 9.99],
    ["MUC", 48.14, 11.58],
    ["RTM", 51.92, 4.48],
    ["LIS", 38.72, -9.14],
    ["IST", 41.01, 28.98],
    ["NONE", null, null],
  ];
  expect(misplaced(...europe, ["CGN", 6.96, 50.94])).toEqual(["CGN"]);
  expect(
    misplaced(["CHI", 41.88, -87.63], ["NYC", 40.71, -74.01], ["LAX", 34.05, -118.24], ["ATL", 33.75, 84.39]),
  ).toEqual(["ATL"]);
  expect(misplaced(europe[0], ["CGN", 6.96, 50.94])).toEqual([]);
});
