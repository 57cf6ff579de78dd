"use client";

import clsx from "clsx";
import {
  Banknote,
  Bell,
  BookOpen,
  CalendarDays,
  ChartColumn,
  CircleUser,
  ClipboardList,
  Container,
  FlaskConical,
  House,
  KeyRound,
  LogOut,
  Menu,
  ReceiptText,
  Route,
  Ruler,
  Scale,
  ScrollText,
  Settings,
  Telescope,
  Truck,
  Upload,
  Users,
  Warehouse,
  X,
  type LucideIcon,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useState, type ReactNode } from "react";
import { OVERSEERS, ROLES, type Role } from "@/lib/base/roles";
import { logOutAndLeave } from "../login/log-out";
import { Logo } from "../ui/logo";

type Item = [href: string, label: string, Icon: LucideIcon, roles: readonly Role[]];

const SECTIONS: [heading: string | null, items: Item[]][] = [
  [
    null,
    [
      ["/", "Home", House, ROLES],
      ["/dispatch", "Dispatch", ClipboardList, ROLES],
      ["/periods", "Periods", CalendarDays, ROLES],
      ["/payments", "Payments", Banknote, ROLES],
      ["/invoices", "Invoices", ReceiptText, ROLES],
      ["/history", "History", ChartColumn, ROLES],
      ["/contracts", "Contract lanes", Route, ROLES],
      ["/fleets", "Fleets", Container, ROLES],
      ["/imports", "Import", Upload, ROLES],
      ["/what-if", "What-if", FlaskConical, OVERSEERS],
      ["/studies", "Studies", Telescope, ["admin"]],
      ["/notices", "Notifications", Bell, ROLES],
    ],
  ],
  [
    "Alliance",
    [
      ["/carriers", "Carriers", Truck, OVERSEERS],
      ["/terminals", "Terminals", Warehouse, ROLES],
      ["/distances", "Distances", Ruler, OVERSEERS],
      ["/terms", "Tariff and rule", Scale, ROLES],
      ["/users", "Users", Users, [...OVERSEERS, "manager"]],
      ["/bookkeeping", "Bookkeeping", BookOpen, ROLES],
      ["/tokens", "API tokens", KeyRound, ROLES],
      ["/audit", "Audit log", ScrollText, OVERSEERS],
      ["/settings", "Settings", Settings, ["admin"]],
    ],
  ],
];

const ITEM =
  "flex w-full items-center gap-3 rounded-lg px-3 py-2 lg:py-0.5 lg:roomy:py-1 font-medium hover:bg-white/5 hover:text-white";

interface NavigationProps {
  role: Role;
  allianceName: string;
  userName: string;
  userDetail: string;
  unread: number;
  /** The addresses of features that this alliance does not use. */
  unused: string[];
}

/** A sidebar on a wide screen, and a menu under the top bar on a phone. */
export function Navigation({ role, allianceName, userName, userDetail, unread, unused }: NavigationProps): ReactNode {
  const pathname = usePathname();
  const [isOpen, setOpen] = useState(false);

  function link(href: string, content: ReactNode): ReactNode {
    const isCurrent = href === "/" ? pathname === "/" : pathname.startsWith(href);
    return (
      <Link
        key={href}
        href={href}
        prefetch={false}
        onClick={() => setOpen(false)}
        aria-current={isCurrent ? "page" : undefined}
        className={clsx(ITEM, isCurrent && "bg-white/10 text-white")}
      >
        {content}
      </Link>
    );
  }

  return (
    <header className="bg-night flex flex-col text-slate-300 lg:fixed lg:inset-y-0 lg:w-60 lg:scroll-pb-28 lg:overflow-y-auto print:hidden">
      <div className="flex items-center justify-between px-4 py-3 text-white lg:px-6 lg:pt-4 lg:roomy:pt-6 lg:pb-0">
        <Logo />
        <button
          type="button"
          aria-label="Menu"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
          className="p-2 lg:hidden"
        >
          {isOpen ? <X aria-hidden /> : <Menu aria-hidden />}
        </button>
      </div>
      <nav aria-label="Main" className={clsx("flex flex-1 flex-col gap-2 roomy:gap-5 p-3", !isOpen && "max-lg:hidden")}>
        <p className="px-3 text-xs wrap-anywhere text-slate-400">{allianceName}</p>
        {SECTIONS.map(([heading, items]) => (
          <div key={heading} className="roomy:space-y-0.5">
            {heading && <p className="px-3 pb-1 text-xs font-medium text-slate-400">{heading}</p>}
            {items
              .filter(([href, , , roles]) => roles.includes(role) && !unused.includes(href))
              .map(([href, label, Icon]) =>
                link(
                  href,
                  <>
                    <Icon aria-hidden className="size-4" />
                    {label}
                    {href === "/notices" && unread > 0 && (
                      <span className="bg-brand-300 text-night ml-auto rounded-full px-1.5 text-xs font-semibold">
                        {unread}
                        <span className="sr-only"> unread</span>
                      </span>
                    )}
                  </>,
                ),
              )}
          </div>
        ))}
        <div className="bg-night bottom-0 -mb-3 mt-auto space-y-0.5 border-t border-white/10 py-2 lg:sticky">
          {link(
            "/account",
            <>
              <CircleUser aria-hidden className="size-4 shrink-0" />
              <span className="min-w-0">
                <span className="block truncate text-white">{userName}</span>
                <span className="block truncate text-xs font-normal text-slate-300">{userDetail}</span>
              </span>
            </>,
          )}
          <button type="button" onClick={logOutAndLeave} className={ITEM}>
            <LogOut aria-hidden className="size-4" />
            Log out
          </button>
        </div>
      </nav>
    </header>
  );
}
