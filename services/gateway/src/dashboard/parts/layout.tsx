/** The frame of every page, and the addresses that pages link to. */
import type { ReadonlyCampaign } from "@empanel/domain";
import { firstCohort, stageOf } from "@empanel/domain";
import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import { type Fields, queryString } from "../../http/fields.ts";
import { Document } from "../../http/html.tsx";
import { IfMayOpen, useMay, Viewer } from "../session.tsx";
import { StageBadge } from "./badges.tsx";
import { ActionButton } from "./forms.tsx";

export function pathOf({ id }: { id: string }, rest = "", query: Fields = {}): string {
  return `/campaigns/${id}${rest}${queryString(query)}`;
}

export const patientPath = (campaign: ReadonlyCampaign, patientId: string): string =>
  pathOf(campaign, "/patient", { patientId });

/** The page's script turns it into the reader's time zone. */
export function Time({ at }: { at: string }): VNode {
  const iso = new Date(at).toISOString();
  return <time datetime={iso}>{iso.slice(0, 16).replace("T", " ")} UTC</time>;
}

export function Layout({ title, children }: { title: string; children: ComponentChildren }): VNode {
  const viewer = useContext(Viewer);
  return (
    <Document title={`${title} · Empanel`} lang="en" sheet="dashboard">
      <header>
        <a class="brand" href="/">
          <img src="/assets/icon.svg" alt="" width="24" height="24" />
          Empanel
        </a>
        <nav class="row" aria-label="Account">
          <IfMayOpen href="/staff">
            <a href="/staff">Staff</a>
            <a href="/audit">Audit trail</a>
          </IfMayOpen>
          {viewer?.name && <span class="hint">{viewer.name}</span>}
          <ActionButton action="/logout" class="quiet">
            Sign out
          </ActionButton>
        </nav>
      </header>
      <main>{children}</main>
    </Document>
  );
}

const TABS = {
  "": "Overview",
  "/patients": "Patients",
  "/calls": "Calls",
  "/messages": "Messages",
  "/providers": "Providers",
  "/results": "Results",
  "/manage": "Manage",
  "/analysis": "Analysis",
};

export interface PageProps {
  campaign: ReadonlyCampaign;
  query: Fields;
  /** What the action before this page has done. */
  done?: string;
}

export function Done({ done }: Pick<PageProps, "done">): VNode | null {
  return done ? (
    <p class="notice good" role="status">
      {done}
    </p>
  ) : null;
}

export function CampaignLayout(props: PageProps & { tab: keyof typeof TABS; children: ComponentChildren }): VNode {
  const { campaign, done, tab, children } = props;
  const name = campaign.definition?.name ?? campaign.id;
  const may = useMay();
  const [stage, { deadline }] = [stageOf(campaign), firstCohort(campaign)];
  return (
    <Layout title={`${TABS[tab]} · ${name}`}>
      <div class="heading">
        <h1>{name}</h1>
        <StageBadge stage={stage} isOngoing={Boolean(campaign.ongoing)} />
        {campaign.definition?.synthetic && <span class="badge">Test campaign</span>}
        {stage === "open" && deadline && (
          <span class="hint">
            until <Time at={deadline} />
          </span>
        )}
      </div>
      <nav class="tabs" aria-label="Campaign">
        {Object.entries(TABS)
          .filter(([path]) => may("GET", pathOf(campaign, path)))
          .map(([path, label]) => (
            <a key={path} href={pathOf(campaign, path)} aria-current={path === tab ? "page" : undefined}>
              {label}
            </a>
          ))}
      </nav>
      <Done done={done} />
      {children}
    </Layout>
  );
}

export function Stat({ label, value, detail }: { label: string; value: string; detail?: string }): VNode {
  return (
    <div class="stat">
      <dt>{label}</dt>
      <dd>{value}</dd>
      {detail && <dd class="hint">{detail}</dd>}
    </div>
  );
}

export function Facts({ facts }: { facts: [topic: string, sentence: string][] }): VNode {
  return (
    <dl class="topics">
      {facts.map(([topic, sentence]) => (
        <div key={topic}>
          <dt>{topic}</dt>
          <dd>{sentence}</dd>
        </div>
      ))}
    </dl>
  );
}

/** One entry of a list of things to do, with its button. */
export function Task({
  title,
  text,
  children,
}: {
  title: string;
  text: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <li class="task">
      <div>
        <h3>{title}</h3>
        <p class="hint">{text}</p>
      </div>
      {children}
    </li>
  );
}

/** `svg` comes from the chart package, which escapes the text that it draws. */
export function ChartCard({ title, svg }: { title: string; svg: string }): VNode {
  return (
    <section class="card">
      <h2>{title}</h2>
      <div class="chart" dangerouslySetInnerHTML={{ __html: svg }} />
    </section>
  );
}
