import { expect, it } from "vitest";
import {
  BUILT_IN,
  catalogSchema,
  describeReasons,
  languageFor,
  languagesOn,
  withCatalogs,
  wordsFor,
} from "../src/index.ts";

const blanks = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, text.match(/\{\w+\}/g)?.sort()]));

it.each([...BUILT_IN])("has every text in %s, with the blanks of the English", (_, catalog) => {
  expect(blanks(catalogSchema.parse(catalog).texts)).toEqual(blanks(BUILT_IN.get("en").texts));
});

it("puts reasons into English and Spanish", () => {
  const reasons = { miles: 2.14, fits: [{ kind: "language", language: "es" }] };
  expect(describeReasons(reasons)).toBe("2.1 miles, speaks Spanish");
  expect(describeReasons(reasons, wordsFor("es"))).toBe("a 2.1 millas, habla español");
  expect([0, 1, 1200].map((miles) => describeReasons({ miles, fits: [] }))).toEqual(["nearby", "1 mile", "1200 miles"]);
});

it("uses a machine translation only once it is on", () => {
  expect(languageFor(languagesOn(BUILT_IN, {}), ["vi", "es-MX"])).toBe("es");
  expect(languageFor(languagesOn(BUILT_IN, { languages: ["zh"] }), ["yue", "es"])).toBe("zh");
});

it("takes a text from the clinic's wording, then its catalog, the built-in one and English", () => {
  const own = (texts) => catalogSchema.parse({ name: "Own", texts });
  const catalogs = withCatalogs(
    new Map([
      ["vi", own({ back: "b", pick: "p" })],
      ["fr", own({})],
    ]),
  );
  const words = wordsFor("vi", { name: "{phone} & Co", wording: { vi: { pick: "{clinic}" } } }, catalogs);
  expect(["pick", "back", "full"].map((name) => words.say(name))).toEqual(["{phone} & Co", "b", "Đã hết chỗ"]);
  expect(wordsFor("fr", {}, catalogs).say("back")).toBe("Go back");
  expect(languagesOn(catalogs, {})).toEqual(["en", "es", "vi", "fr"]);
  expect(() => own({ back: "{provider}" })).toThrow("may have only");
});

it("gives a moment in the clinic's zone", () => {
  expect(wordsFor("en", { timeZone: "America/Chicago" }).moment("2030-03-02T03:00:00Z")).toMatch(
    /Friday, March 1, 2030 at 9:00\sPM CST/,
  );
});
