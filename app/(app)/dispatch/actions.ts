"use server";

import { act, jsonField } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { saveDock } from "@/lib/server/network/docks/save-dock";
import { acceptTours, declineTour, startTour } from "@/lib/server/periods/dispatch/answer-tours";
import { bookPallets, importBookings } from "@/lib/server/periods/dispatch/book-pallets";
import { moveTour, withdrawTour } from "@/lib/server/periods/dispatch/move-tour";
import { startDispatch } from "@/lib/server/periods/dispatch/proposals";
import { releaseTours } from "@/lib/server/periods/dispatch/release-tours";
import { count } from "@/lib/text/format";
import { tourPath } from "@/lib/web/paths";

export async function startDispatchAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await startDispatch(actor, input);
    return {};
  });
}

export async function releaseToursAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { offered } = await releaseTours(actor, input);
    return { message: `The plan is released, with ${count(offered, "new tour")}.` };
  });
}

export async function acceptToursAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { accepted } = await acceptTours(actor, { tourIds: jsonField(input.tourIds) });
    return { message: `${count(accepted, "tour")} accepted.` };
  });
}

export async function declineTourAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await declineTour(actor, input);
    return { message: "Tour declined. Its freight goes into the next plan." };
  });
}

export async function startTourAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await startTour(actor, input);
    return { message: "The tour is on the road." };
  });
}

export async function moveTourAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({
    message: "Tour moved.",
    redirect: tourPath(await moveTour(actor, input)),
  }));
}

export async function withdrawTourAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await withdrawTour(actor, input);
    return { message: "Tour withdrawn." };
  });
}

export async function bookPalletsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { changed } = await bookPallets(actor, { ...input, lanes: jsonField(input.lanes) ?? [input] });
    return { message: `${count(changed, "change")} saved. The next plan follows ${changed === 1 ? "it" : "them"}.` };
  });
}

export async function importBookingsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({
    message: `${count((await importBookings(actor, input)).changed, "change")} saved.`,
  }));
}

export async function saveDockAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveDock(actor, input);
    return { message: "Saved." };
  });
}
