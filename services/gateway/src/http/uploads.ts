/** Uploaded files become a clinic. They are held in memory only, so what is personal in them is never stored. */

import type { Files } from "@empanel/campaigns";
import { capacitySchema, isoTime } from "@empanel/domain";
import type { ClinicInput, Source } from "@empanel/intake";
import type { FastifyRequest } from "fastify";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { type Fields, fromForm } from "./fields.ts";
import { HttpError } from "./problems.ts";

export const FILE_FIELDS = ["quality", "patients", "providers", "scoring"] as const;
/** The dashboard sends a field for each column of the files. */
const PART_LIMITS = { files: 200, fields: 2000, parts: 2200, fieldSize: 256 * 1024 };

const tooLong = (): HttpError =>
  new HttpError(413, `A field, or the clinic's details, may have ${PART_LIMITS.fieldSize / 1024} KiB at most.`);

export interface Upload {
  fields: Fields;
  files: Record<(typeof FILE_FIELDS)[number], Exclude<Source, string>[]>;
  /** Beyond what the fields say. */
  howToRead?: Pick<ClinicInput, "choices" | "departing" | "ongoing">;
}

export const readOptionsSchema = z.object({
  capacity: capacitySchema.optional().describe("Places for a provider whose capacity no file gives"),
  departing: z
    .string()
    .max(2000)
    .optional()
    .describe("The ids, NPIs or names of providers who are leaving, joined by |"),
  dateOrder: z.enum(["mdy", "dmy"]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  encoding: z.string().max(40).optional(),
  asOf: z.iso.date().optional().describe("The day on which ages are counted. Default: today"),
});

export async function receiveUpload({ settings }: Gateway, request: FastifyRequest): Promise<Upload> {
  const tooLarge = new HttpError(413, `The files are larger than the limit of ${settings.uploadBytes / 2 ** 20} MiB.`);
  if (Number(request.headers["content-length"]) > settings.uploadBytes) throw tooLarge;
  const upload: Upload = { fields: {}, files: { quality: [], patients: [], providers: [], scoring: [] } };
  let bytes = 0;
  try {
    for await (const part of request.parts({ limits: { ...PART_LIMITS, fileSize: settings.uploadBytes + 1 } })) {
      if (part.type === "field") {
        if (part.valueTruncated) throw tooLong();
        const earlier = part.fieldname === "accept" ? `${upload.fields.accept ?? ""},` : "";
        // A field that is sent as application/json comes parsed.
        const text = typeof part.value === "object" ? JSON.stringify(part.value) : `${part.value}`;
        upload.fields[part.fieldname] = `${earlier}${text}`;
        bytes += text.length;
        if (bytes > settings.uploadBytes) throw tooLarge;
        continue;
      }
      // The clinic's details are text, whether they come as a field or as a file.
      if (part.fieldname === "clinic") {
        const text = await part.toBuffer();
        if (text.length > PART_LIMITS.fieldSize) throw tooLong();
        upload.fields.clinic = text.toString();
        continue;
      }
      const field = FILE_FIELDS.find((name) => name === part.fieldname);
      if (!field) throw new HttpError(400, `A file must be sent as one of: ${FILE_FIELDS.join(", ")}.`);
      const chunks: Buffer[] = [];
      for await (const chunk of part.file) {
        bytes += chunk.length;
        if (bytes > settings.uploadBytes) throw tooLarge;
        chunks.push(chunk);
      }
      // A browser sends a nameless, empty file for a field that was left alone.
      if (part.filename || chunks.length > 0)
        upload.files[field].push({ name: part.filename || field, bytes: Buffer.concat(chunks) });
    }
  } catch (error) {
    throw (error as HttpError).statusCode ? error : new HttpError(400, "The upload is malformed or was cut short.");
  }
  return upload;
}

/** An ongoing campaign `takesEither` roster alone. */
export function inputOf({ now }: Gateway, { fields, files, howToRead }: Upload, takesEither = false): ClinicInput {
  const rosters = [files.patients, files.providers].filter(({ length }) => length > 0).length;
  if (files.quality.length === 0 && rosters < (takesEither ? 1 : 2)) {
    throw new HttpError(
      400,
      `Upload a patients file ${takesEither ? "or" : "and"} a providers file, or a quality file.`,
    );
  }
  if (files.quality.length > 1 || files.scoring.length > 1)
    throw new HttpError(400, "Upload one quality or scoring file at most.");
  const roster = (sources: Source[]): Source | Source[] | undefined => (sources.length > 1 ? sources : sources[0]);
  const { asOf, departing, ...options } = fromForm(readOptionsSchema, fields);
  return {
    ...options,
    ...howToRead,
    departing: howToRead?.departing ?? departing?.split("|").flatMap((name) => name.trim() || []),
    quality: files.quality[0],
    patients: roster(files.patients),
    providers: roster(files.providers),
    scoring: files.scoring[0],
    today: asOf ?? isoTime(now()).slice(0, 10),
  };
}

export function filesOf(gateway: Gateway, upload: Upload, takesEither = false): Files {
  return { input: inputOf(gateway, upload, takesEither), read: gateway.threads.readClinic };
}
