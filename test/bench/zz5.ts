import { serve } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import { cpuSeconds } from "./pipeline-setup.ts";
import { setTimeout as sleep } from "node:timers/promises";
for (const d of process.argv.slice(2)){const env={EMPANEL_DATA:d,EMPANEL_DIRECTORY_KEY:"a-directory-key-for-the-benchmark"};
const s=await serve(env,["--only","availability-ledger,metrics,notifier"]);
for(let b=-1;cpuSeconds(s)-b>0.2;await sleep(5000)) b=cpuSeconds(s);console.log(d,cpuSeconds(s),await s.stop());}
