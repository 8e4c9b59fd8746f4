/** Each topic has messages of its own, so that what a clinic wrote for one is never read on another. */
import type { MessageKind } from "@empanel/domain";
import type { TextName } from "./catalogs.ts";

/** `cover` is for a leave, `offer` for a relief, and `other` for one who is on no occasion, or whose occasion is undone. */
export const TOPICS = ["welcome", "departure", "cover", "offer", "other"] as const;
export type Topic = (typeof TOPICS)[number];

export const MESSAGE_PARTS = ["Subject", "Body", "Text"] as const;

const KINDS = { invitations: "Invitations", reminders: "Reminders", results: "Results" } as const;

/** A departure's texts have the bare names, under which clinics have saved their wording. */
export const textNameOf = (topic: Topic, kind: MessageKind, part: (typeof MESSAGE_PARTS)[number]): TextName =>
  topic === "departure" ? `${kind}${part}` : `${topic}${KINDS[kind]}${part}`;
