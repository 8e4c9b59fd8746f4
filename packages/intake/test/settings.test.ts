import { expect, test } from "vitest";
import { z } from "zod";
import { readSettings } from "../src/index.ts";
import { file } from "./support.ts";

test.each(["", "# To do", "Maple Clinic", "- name: Maple Clinic"])("says that %j holds no settings", async (text) => {
  await expect(readSettings(file(text, "clinic.yaml"), z.object({ name: z.string() }))).rejects.toThrow(
    /clinic\.yaml.*: it has no settings; write each on a line/,
  );
});
