import { serve, EMPANEL, TOKEN } from "../support/cli.ts";
import { client } from "../support/api.ts";
import { cpuSeconds, megabytes } from "./pipeline-setup.ts";
import { setTimeout as sleep } from "node:timers/promises";
const [dir, mode] = process.argv.slice(2);
const env={EMPANEL_DATA:dir,EMPANEL_DIRECTORY_KEY:"a-directory-key-for-the-benchmark"};
let t=performance.now();
const s=await serve(env,[],mode?.includes("prof")?[process.execPath,"--cpu-prof","--cpu-prof-dir=/tmp/lasting-prof",EMPANEL]:undefined);
console.log("listening",Math.round(performance.now()-t),cpuSeconds(s));
const {call,get}=client(s.url);
async function time(name,f){const c=cpuSeconds(s),t=performance.now();const r=await f();console.log(name,r.status,Math.round(performance.now()-t)+"ms","cpu",(cpuSeconds(s)-c).toFixed(2),r.text?.length);return r}
await time("first",()=>call("GET","/panels"));
if(mode?.includes("idle")) for(let b=-1;cpuSeconds(s)-b>0.15;await sleep(3000)) b=cpuSeconds(s);
if(mode?.includes("all")){
const ps=(await get("/panels/panels")).items.filter(p=>p.standing=="open");
for(let i=0;i<3;i++){const id="N"+Date.now();
await time("add",()=>call("POST","/panels/patients",{id,pairs:ps.map(p=>({providerId:p.providerId,quality:Math.random()}))}));await time("menu",()=>call("GET","/panels/patients/"+id));await time("idle 2s",async()=>(await sleep(2000),{}));}
for(const p of ["","/panels","/calls","/messages","/patients","/assignments","/menus","/invitations"]) await time(p,()=>call("GET","/panels"+p));
await time("search",()=>call("POST","/panels/search",{text:"MRN1000002"}));
await time("preview",()=>call("POST","/panels/cohorts",{occasion:"leave",providerId:ps.find(p=>!p.cohort&&p.patients>500).providerId,preview:true}));
const cookie=(await fetch(s.url+"/login",{method:"POST",body:new URLSearchParams({token:TOKEN}),redirect:"manual"})).headers.get("set-cookie");
for(const p of ["","/patients","/providers","/messages","/results","/analysis"]) await time("page "+p,async()=>{const r=await fetch(s.url+"/campaigns/panels"+p,{headers:{cookie}});return {status:r.status,text:await r.text()}});
}
console.log("peak",megabytes(s,"VmHWM"));await s.stop();console.log(s.output.stderr.slice(-600));
