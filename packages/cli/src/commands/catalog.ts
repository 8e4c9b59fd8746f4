import { BUILT_IN } from "@empanel/words";
import { Argument, type Command } from "commander";

export function addCatalog(program: Command): void {
  program
    .command("catalog")
    .description("print all that patients read in one language, to correct it or to translate from it")
    .addArgument(new Argument("<language>").choices([...BUILT_IN.keys()]))
    .addHelpText("after", "\nExample:\n  empanel catalog en > catalogs/fr.json")
    .action((language: string) => console.log(JSON.stringify(BUILT_IN.get(language), undefined, 2)));
}
