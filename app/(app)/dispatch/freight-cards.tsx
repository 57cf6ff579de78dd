import type { ReactNode } from "react";
import Link from "next/link";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { type Query, queryString, Pager } from "@/components/ui/pager";
import { Facts } from "@/components/ui/stats";
import { DataTable, TwoLines } from "@/components/ui/table";
import { TOUR_STATE_NAMES, UNTAKEN_REASONS } from "@/lib/dispatch/names";
import { pageOf } from "@/lib/server/core/paging";
import type { DispatchBoard } from "@/lib/server/periods/dispatch/get-board";
import type { Handover } from "@/lib/server/periods/dispatch/tour-views";
import type { Formats } from "@/lib/text/format";
import { outsourceLoadAction } from "./record/actions";
import { onWeekday, wayOf, TourLink } from "./tour-parts";

interface BoardProps {
  board: DispatchBoard;
  formats: Formats;
  query: Query;
}

const SIDES = {
  leaving: {
    title: "To hand over",
    end: "from",
    other: "to",
    time: "pickupAt",
    word: "for",
    none: "None of this freight is collected on these days.",
  },
  arriving: {
    title: "Arriving",
    end: "to",
    other: "from",
    time: "deliveryAt",
    word: "from",
    none: "None of this freight arrives on these days.",
  },
} as const;

/** A member's own freight: when, where, how much, and whose truck. */
export function HandoversCard({ side, board, formats, query }: BoardProps & { side: keyof typeof SIDES }): ReactNode {
  const { title, end, other, time, word, none } = SIDES[side];
  const listed = pageOf(board[side], query[side]);
  const { docks } = board;
  return (
    <Card title={title} description={listed.total === 0 ? none : "A dock's name opens its list for that day."} flush>
      {listed.total > 0 && (
        <DataTable
          label={title}
          rows={listed.rows}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "When and where",
              cell: (load) => {
                const when = load.carriage?.[time] ?? "";
                const href = `/dispatch/handover${queryString({ place: load[end], day: when.slice(0, 10), carrier: query.carrier })}`;
                return (
                  <>
                    <div className="whitespace-nowrap tabular-nums">{onWeekday(when, formats)}</div>
                    <Link prefetch={false} href={href} className="link text-xs wrap-anywhere">
                      {docks.at(load[end]).name}
                    </Link>
                  </>
                );
              },
            },
            {
              header: "What",
              cell: (load) => (
                <TwoLines
                  name={formats.pallets(load.taken ?? load.pallets)}
                  detail={`${load.reference ?? ""} ${word} ${docks.at(load[other]).name}`}
                />
              ),
            },
            {
              header: "Truck of",
              cell: ({ carriage }) =>
                carriage && (
                  <TwoLines
                    name={carriage.carrier.id === board.carrier?.id ? "Your own" : carriage.carrier.name}
                    detail={carriage.state === "offered" ? "Not yet accepted" : TOUR_STATE_NAMES[carriage.state]}
                  />
                ),
            },
          ]}
        />
      )}
      <Pager of={listed} query={query} name={side} />
    </Card>
  );
}

export function UntakenCard({ board, formats, query, mayAct }: BoardProps & { mayAct: boolean }): ReactNode {
  const listed = pageOf(board.untaken, query.untaken);
  if (listed.total === 0) return null;
  const name = (load: Handover): string => `${formats.pallets(load.pallets)}, ${wayOf(load, board.docks)}`;
  return (
    <Card
      title="Freight that no truck takes"
      description="Each new plan tries again while there is time. Otherwise its owner gives it to an outside carrier."
      flush
    >
      <DataTable
        label="Freight that no truck takes"
        rows={listed.rows}
        rowKey={({ id }) => id}
        columns={[
          {
            header: "Freight",
            cell: (load) => (
              <>
                <TwoLines
                  name={name(load)}
                  detail={[formats.day(load.day), !board.carrier && load.owner.name, load.reference]
                    .filter(Boolean)
                    .join(" · ")}
                />
                <div className="text-xs text-slate-600">
                  Because {load.untaken && UNTAKEN_REASONS[load.untaken]}. {load.tour && <TourLink tour={load.tour} />}
                </div>
              </>
            ),
          },
          mayAct && {
            header: "Actions",
            kind: "actions",
            cell: (load) => (
              <Dialog
                look="quiet"
                trigger="Outsource"
                title={`Outsource ${name(load)}`}
                description="Say so once an outside carrier has it. It is then not planned again, and the admin can object."
              >
                <Form action={outsourceLoadAction} hidden={{ loadId: load.id }} submit="Record as outsourced" />
              </Dialog>
            ),
          },
        ]}
      />
      <Pager of={listed} query={query} name="untaken" />
    </Card>
  );
}

export function CrossDockingCard({ board: { crossDocking, docks }, formats }: BoardProps): ReactNode {
  return (
    crossDocking.length > 0 && (
      <Card
        title="To move from truck to truck"
        description="At your exchange points. Each driver's tour sheet says what to unload and load."
      >
        <Facts
          facts={crossDocking.map(({ day, place, pallets }) => [
            `${formats.day(day)}, ${docks.at(place).name}`,
            formats.pallets(pallets),
          ])}
        />
      </Card>
    )
  );
}
