import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { isOverseer } from "@/lib/server/core/access";
import { AllianceHome } from "./_home/alliance-home";
import { CarrierHome } from "./_home/carrier-home";

export const metadata = { title: "Home" };

export default async function HomePage(): Promise<ReactNode> {
  const shared = await viewer();
  return isOverseer(shared.actor) ? <AllianceHome {...shared} /> : <CarrierHome {...shared} />;
}
