import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readSettings } from "@empanel/intake";
import { messageOf } from "@empanel/transport";
import { type Catalog, type Catalogs, catalogSchema, withCatalogs } from "@empanel/words";
import { UsageError } from "../usage.ts";

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => /\.(json|ya?ml)$/i.test(name))
      .sort();
  } catch (error) {
    throw new UsageError(`Cannot read the folder of catalogs (EMPANEL_CATALOGS): ${messageOf(error)}`);
  }
}

/** The built-in catalogs, with those of a folder in which each file is named for its language. */
export async function readCatalogs(folder?: string): Promise<Catalogs> {
  const own = new Map<string, Catalog>();
  for (const name of folder ? filesIn(folder) : []) {
    const [code] = name.split(".");
    if (!/^[a-z]{2,3}$/.test(code)) throw new UsageError(`Name the catalog ${name} for its language, as in fr.json.`);
    own.set(code, await readSettings(join(folder ?? "", name), catalogSchema));
  }
  return withCatalogs(own);
}
