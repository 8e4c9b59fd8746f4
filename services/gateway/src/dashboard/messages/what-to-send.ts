import { counted } from "@empanel/domain";
import type { MessageTasks } from "./page.tsx";

export function whatToSend({ due, reachable, letters }: Pick<MessageTasks, "due" | "reachable" | "letters">): string {
  const parts = [
    due > 0 && `${counted(reachable.length, "patient")} can be sent a message.`,
    letters.length > 0 && `${counted(letters.length, "letter")} to print.`,
  ];
  return parts.filter(Boolean).join(" ");
}
