import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { SetupProgress } from "@/lib/server/workflows/overviews/get-setup-progress";
import { STUDIES_PATH } from "@/lib/web/paths";
import { Task, TaskList } from "./task-list";

const STEPS: [key: keyof SetupProgress, title: string, why: string, href: string, button: string][] = [
  [
    "carriers",
    "Add the carriers",
    "The members of the alliance, and the day each joined.",
    "/carriers",
    "Go to carriers",
  ],
  [
    "terms",
    "Set the tariff and the rule",
    "What driving costs, and how the savings are split.",
    "/terms",
    "Go to the tariff",
  ],
  [
    "terminals",
    "Add the terminals",
    "Where lanes start and end. Not needed if you bring a cost table.",
    "/terminals",
    "Go to terminals",
  ],
  [
    "carrierUsers",
    "Invite each carrier's manager",
    "They send in the reports. You can also enter reports for them.",
    "/users",
    "Go to users",
  ],
  [
    "periods",
    "Open the first period",
    "Usually a month. In the settings you can have later ones open by themselves.",
    "/periods",
    "Go to periods",
  ],
];

export function SetupChecklist({ progress }: { progress: SetupProgress }): ReactNode {
  const next = STEPS.find(([key]) => progress[key] === 0)?.[0];
  return (
    <Card
      title="Get ready for the first settlement"
      description="With a list of shipments from each firm, a study shows what they would save, and then does the first three steps for you."
      actions={<LinkButton href={STUDIES_PATH}>Start a study</LinkButton>}
      flush
    >
      <TaskList>
        {STEPS.map(([key, title, why, href, button], index) => (
          <Task
            key={key}
            title={`${index + 1}. ${title}`}
            badge={progress[key] > 0 && <Badge tone="good">Done</Badge>}
            action={
              <LinkButton href={href} look={key === next ? "primary" : "secondary"}>
                {button}
              </LinkButton>
            }
          >
            {why}
          </Task>
        ))}
      </TaskList>
    </Card>
  );
}
