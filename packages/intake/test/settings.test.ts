import { expect, test } from "vitest";
import { z } from "zod";
import { readSettings } from "../src/index.ts";
import { file } from "./support.ts";

test.each(["", "# To do", "Maple Clinic", "- name: Maple Clinic"])("says that %j holds no settings", async (text) => {
  await expect(readSettings(file(text, "clinic.yaml"), z.object({ name: z.string() }))).rejects.toThrow(
    /clinic\.yaml.*: it has no settings; write each on a line/,
  );
});

test("names the line of a setting that is given twice", async () => {
  await expect(
    readSettings(file("a: 1\nb:\n  a: 1\n  'a': 2\n", "clinic.yaml"), z.looseObject({})),
  ).rejects.toMatchObject({
    problems: [{ row: 4, message: "a is given twice; keep only one" }],
  });
});

test("refuses thousands of unknown settings in a short message", async () => {
  const text = Array.from({ length: 32_000 }, (_, at) => `k${at}: 1\n`).join("");
  const { message } = await readSettings(file(text, "clinic.yaml"), z.strictObject({})).catch((error) => error);
  expect([message.length < 2_000, message]).toEqual([true, expect.stringContaining("k0")]);
});
