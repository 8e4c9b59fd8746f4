/** What the staff's pages are built from. */
import { randomUUID } from "node:crypto";
import { type Campaign, formats, type Stage } from "@empanel/domain";
import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import { Document } from "../html.tsx";
import type { PatientView } from "../resources.ts";
import { FormToken } from "./session.tsx";

const PAGE_SIZE = 50;

type Tone = "good" | "busy" | "bad" | "";

const STAGE_BADGES: Record<Stage, [string, Tone]> = {
  unknown: ["Not created", ""],
  uploading: ["Uploading", "busy"],
  planning: ["Planning", "busy"],
  draft: ["Draft", "busy"],
  open: ["Open", "good"],
  "round-ended": ["Round ended", "busy"],
  closing: ["Closing", "busy"],
  closed: ["Closed", ""],
  failed: ["Failed", "bad"],
};

export const STATUS_BADGES: Record<PatientView["status"], [string, Tone]> = {
  "no-response": ["No answer yet", "busy"],
  matched: ["Matched", "good"],
  assigned: ["Assigned", "good"],
  declined: ["Declined", ""],
  unavailable: ["Choices were full", "bad"],
  released: ["Released", "bad"],
  "no-menu": ["No menu", "bad"],
  withdrawn: ["Withdrawn", ""],
};

export function StageBadge({ stage }: { stage: Stage }): VNode {
  return <span class={`badge ${STAGE_BADGES[stage][1]}`}>{STAGE_BADGES[stage][0]}</span>;
}

export function StatusBadge({ status }: { status: PatientView["status"] }): VNode {
  return <span class={`badge ${STATUS_BADGES[status][1]}`}>{STATUS_BADGES[status][0]}</span>;
}

/** The page's script turns it into the reader's time zone. */
export function Time({ at }: { at: string }): VNode {
  const iso = new Date(at).toISOString();
  return <time datetime={iso}>{iso.slice(0, 16).replace("T", " ")} UTC</time>;
}

interface FormProps {
  action: string;
  class?: string;
  takesFiles?: boolean;
  /** What the page's script asks before it sends the form. */
  confirm?: string;
  values?: Record<string, string>;
  children: ComponentChildren;
}

/** The nonce makes a form that is sent twice one action. */
export function Form({ action, takesFiles, confirm, values, children, ...rest }: FormProps): VNode {
  const hidden = { formToken: useContext(FormToken), nonce: randomUUID(), ...values };
  return (
    <form
      method="post"
      action={action}
      enctype={takesFiles ? "multipart/form-data" : undefined}
      data-confirm={confirm}
      {...rest}
    >
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {children}
    </form>
  );
}

export function Layout({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <Document title={`${title} · Empanel`} lang="en" sheet="dashboard">
      <header>
        <a class="brand" href="/">
          <img src="/assets/icon.svg" alt="" width="24" height="24" />
          Empanel
        </a>
        {useContext(FormToken) && (
          <Form action="/logout">
            <button type="submit" class="quiet">
              Sign out
            </button>
          </Form>
        )}
      </header>
      <main>{children}</main>
    </Document>
  );
}

const TABS = { "": "Overview", "/patients": "Patients", "/providers": "Providers", "/manage": "Manage" };

export const pathOf = ({ id }: Campaign, rest = ""): string => `/campaigns/${id}${rest}`;

export function patientPath(campaign: Campaign, patientId: string): string {
  return pathOf(campaign, `/patient?${new URLSearchParams({ patientId })}`);
}

export interface PageProps {
  campaign: Campaign;
  /** What the action before this page has done. */
  done?: string;
}

export function CampaignLayout(props: PageProps & { tab: keyof typeof TABS; children: ComponentChildren }): VNode {
  const { campaign, done, tab, children } = props;
  const name = campaign.definition?.name ?? campaign.id;
  return (
    <Layout title={`${TABS[tab]} · ${name}`}>
      <div class="heading">
        <h1>{name}</h1>
        <StageBadge stage={campaign.stage} />
        {campaign.definition?.synthetic && <span class="badge">Synthetic</span>}
        <span class="hint">
          {campaign.round > 0 && `Round ${campaign.round}`}
          {campaign.stage === "open" &&
            campaign.deadline && [", until ", <Time key="deadline" at={campaign.deadline} />]}
        </span>
      </div>
      <nav class="tabs" aria-label="Campaign">
        {Object.entries(TABS).map(([path, label]) => (
          <a key={path} href={pathOf(campaign, path)} aria-current={path === tab ? "page" : undefined}>
            {label}
          </a>
        ))}
      </nav>
      {done && (
        <p class="notice good" role="status">
          {done}
        </p>
      )}
      {children}
    </Layout>
  );
}

/** Columns whose name starts with # hold numbers. */
export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: string[];
  children: ComponentChildren;
}): VNode {
  return (
    <section class="scroller" aria-label={label} tabindex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col" class={column.startsWith("#") ? "number" : undefined}>
                {column.replace("#", "")}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}

/** One page of a list, and the links to its neighbors, which keep the rest of the query. */
export function paged<Item>(all: Item[], query: Record<string, string | undefined>): { items: Item[]; pager: VNode } {
  const pages = Math.max(1, Math.ceil(all.length / PAGE_SIZE));
  const page = Math.min(pages, Math.max(1, Math.floor(Number(query.page)) || 1));
  const link = (to: number, label: string): VNode | false =>
    to >= 1 &&
    to <= pages && (
      <a
        class="button"
        href={`?${new URLSearchParams({ status: query.status ?? "", search: query.search ?? "", page: `${to}` })}`}
      >
        {label}
      </a>
    );
  const pager = (
    <div class="row pager">
      <span class="hint">
        {formats.whole(all.length)} in all{pages > 1 && `, page ${page} of ${formats.whole(pages)}`}
      </span>
      {link(page - 1, "Previous")}
      {link(page + 1, "Next")}
    </div>
  );
  return { items: all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), pager };
}
