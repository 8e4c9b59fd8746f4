import { zipSync } from "fflate";

export const zipBytes = (files: Record<string, Uint8Array>): Buffer => Buffer.from(zipSync(files, { level: 1 }));
