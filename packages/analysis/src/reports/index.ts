/** What needs the plotting library, apart from the rest because that is slow to load. */
export { compareReport } from "./compare-report.tsx";
export { replayReport } from "./replay-report.tsx";
export { studyFiles } from "./study-files.ts";
