/** All that a program may rely on in a built Empanel, one fact to a line. A later release may only add lines. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { embedded, launch, serve, TOKEN } from "../support/cli.ts";

/** The entries of a help page. An entry's wrapped lines are joined. */
function entriesOf(help: string, heading: RegExp): [term: string, description: string][] {
  return help
    .split("\n\n")
    .filter((section) => heading.test(section))
    .flatMap((section) =>
      section
        .replace(/\n {3,}/g, "  ")
        .split("\n")
        .slice(1),
    )
    .map((line) => line.trim().split(/ {2,}/))
    .map(([term, ...words]) => [term, words.join(" ")]);
}

function factsOfFlag(command: string, [term, description]: [string, string]): string[] {
  const value = /[<[]/.exec(term)?.[0];
  const choices = /choices: ((?:"[^"]*",? ?)+)/.exec(description)?.[1].match(/"[^"]*"/g) ?? [];
  const variable = /env: (\w+)/.exec(description)?.[1];
  return (term.match(/(?<=^| )--?[\w-]+/g) ?? []).flatMap((flag) => [
    ...(value === "<" ? [] : [`${command} ${flag}`]),
    ...(value ? [`${command} ${flag} VALUE`] : []),
    ...choices.map((choice) => `${command} ${flag} ${choice}`),
    ...(variable ? [`${command} ${flag} from ${variable}`] : []),
  ]);
}

async function commandsOf(program: string[], path: string[]): Promise<string[]> {
  const { stdout: help } = await launch([...program, ...path, "--help"]).ended;
  const command = ["empanel", ...path].join(" ");
  const operands = help.split("\n")[0].match(/<[^>]+>|\[(?!options|command)[^\]]+\]/g) ?? [];
  const required = operands.filter((operand) => operand.startsWith("<")).length;
  const facts = [
    ...Array.from({ length: operands.length - required + 1 }, (_, n) => `${command} with ${required + n} operands`),
    ...entriesOf(help, /^(?!Usage|Example|Commands|Arguments).*:\n {2}-/).flatMap((flag) => factsOfFlag(command, flag)),
  ];
  for (const [term] of entriesOf(help, /^Commands:/)) {
    const names = term.split(" ")[0].split("|");
    if (names[0] === "help") continue;
    facts.push(...names.map((name) => `${command} ${name}`), ...(await commandsOf(program, [...path, names[0]])));
  }
  return facts;
}

/** The fields of a JSON Schema, with their types and listed values. What is read in may not come to need a field. */
function fieldsOf(root, schema, path: string, side: "in" | "out"): string[] {
  if (typeof schema !== "object") return [];
  const inner = (part, below = path) => fieldsOf(root, part, below, side);
  if (schema.$ref)
    return inner(
      schema.$ref
        .split("/")
        .slice(1)
        .reduce((at, key) => at[key], root),
    );
  const values = schema.enum ?? ("const" in schema ? [schema.const] : []);
  return [
    ...[schema.type ?? []].flat().map((type) => `${path} is ${type}`),
    ...values.map((value) => `${path} may be ${JSON.stringify(value)}`),
    ...[...(schema.anyOf ?? []), ...(schema.oneOf ?? []), ...(schema.allOf ?? [])].flatMap((part) => inner(part)),
    ...inner(schema.items, `${path}[]`),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, field]) => {
      const isNeeded = Boolean(schema.required?.includes(name));
      const presence = side === "in" ? !isNeeded && "is optional" : isNeeded && "is always there";
      return [...inner(field, `${path}.${name}`), ...(presence ? [`${path}.${name} ${presence}`] : [])];
    }),
  ];
}

function routesOf(api): string[] {
  const bodies = (name: string, { content = {} } = {}, side: "in" | "out") =>
    Object.entries(content).flatMap(([type, { schema }]) => [
      `${name} as ${type}`,
      ...fieldsOf(api, schema, `${name} ${type} `, side),
    ]);
  return Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) => {
      const route = `${method.toUpperCase()} ${path.replace(/{\w+}/g, "{}")}`;
      const successes = Object.entries(responses).filter(([status]) => status.startsWith("2"));
      return [
        route,
        ...parameters
          .filter((parameter) => parameter.in !== "path")
          .map((parameter) => `${route} takes the ${parameter.in} parameter ${parameter.name.toLowerCase()}`),
        ...bodies(`${route} takes`, requestBody, "in"),
        ...successes.map(([status]) => `${route} answers ${status}`),
        ...successes.flatMap(([, answer]) => bodies(`${route} gives`, answer, "out")),
      ];
    }),
  );
}

async function servedBy(program: string[]): Promise<string[]> {
  const server = await serve(embedded(), [], program);
  const get = (path: string) => fetch(server.url + path, { headers: { authorization: `Bearer ${TOKEN}` } });
  try {
    const metrics = (await (await get("/metrics")).text()).matchAll(/^# TYPE (empanel_.*)$/gm);
    const facts = [
      ...routesOf(await (await get("/openapi.json")).json()),
      ...[...metrics].map(([, m]) => `metric ${m}`),
    ];
    for (const path of ["/healthz", "/readyz", "/asyncapi.json"])
      facts.push(`GET ${path} answers ${(await get(path)).status}`);
    return facts;
  } finally {
    await server.stop();
  }
}

async function libraryOf(root: string): Promise<string[]> {
  const library = await import(pathToFileURL(join(root, "dist/library.js")).href);
  const fields = (name: string, schema, side: "in" | "out") => {
    const json = z.toJSONSchema(schema, { io: side === "in" ? "input" : "output", unrepresentable: "any" });
    return fieldsOf(json, json, name, side);
  };
  return [
    ...Object.entries(library).map(([name, value]) => `export ${name} is ${typeof value}`),
    ...fields("response ", library.responseSchema, "in"),
    ...Object.entries(library.eventSchemas).flatMap(([type, schema]) => fields(`event ${type} `, schema, "out")),
  ];
}

/** `root` is the folder that holds `dist`. */
export async function surfaceOf(root: string): Promise<string[]> {
  const program = [process.execPath, join(root, "dist/empanel.js")];
  const facts = await Promise.all([commandsOf(program, []), servedBy(program), libraryOf(root)]);
  return [...new Set(facts.flat())].sort();
}
