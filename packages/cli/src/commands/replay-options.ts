import type { Policy } from "@empanel/matching";
import type { InputOptions } from "../options/input.ts";
import type { ModelOptions } from "../options/model.ts";

export interface ReplayOptions extends InputOptions, ModelOptions {
  responses: string;
  menus?: string;
  timeZone?: string;
  until?: string;
  whatIf?: Policy;
  learn?: string;
  groupBy?: string[];
  speed?: number;
  external?: boolean;
  out?: string;
  report?: string;
  json?: boolean;
}
