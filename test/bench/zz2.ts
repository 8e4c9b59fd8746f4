await (await import("./years.ts")).run();
