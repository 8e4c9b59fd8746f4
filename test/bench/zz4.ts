import { withBackend } from "../support/log.ts";
import { partitionOf } from "@empanel/pipeline";
await withBackend({EMPANEL_DATA:process.argv[2]},async({log,store})=>{const p=partitionOf("panels",log.partitions);
for(const t of ["commands","events"]){const to=await log.end(t,p);console.log(to);for await(const {records} of log.read(t,p,{from:to-4,to}))for(const r of records)console.log(r.value.slice(0,330))}
console.log((await store.keys("")).filter(k=>!k.includes("/part/")).join(" "))});
