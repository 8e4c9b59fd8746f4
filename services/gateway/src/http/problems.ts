/** Every failure of a request, as an RFC 9457 problem. */
import { STATUS_CODES } from "node:http";
import { DoubtedError, ErasedError, type RefusalCode, RefusedError, WarnedError } from "@empanel/campaigns";
import { KeyError } from "@empanel/directory";
import { erasureSchema, warningSchema } from "@empanel/domain";
import { InputError } from "@empanel/intake";
import { SendError } from "@empanel/outreach";
import { BackendError, messageOf, TimeoutError } from "@empanel/transport";
import type { FastifyReply, FastifyRequest } from "fastify";
import { type ZodType, z } from "zod";

const ISSUES_SHOWN = 20;
const ISSUE_LENGTH = 500;
const RETRY_AFTER_SECONDS = 2;

const STATUS_OF_REFUSAL: Record<RefusalCode, number> = {
  "not-found": 404,
  "already-exists": 409,
  "wrong-stage": 409,
  "would-release-matches": 409,
  "patients-left": 409,
  changed: 409,
  doubts: 409,
  "no-channel": 409,
  forbidden: 403,
  erased: 410,
  warnings: 400,
  invalid: 400,
};

export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.string().optional().describe("Why the ledger refused an action"),
  warnings: z.array(warningSchema).optional().describe("What stopped a strict request, or is in doubt"),
  doubts: z.array(z.string()).readonly().optional().describe("The codes that would have to be accepted"),
  erasure: erasureSchema.optional().describe("What remains of an erased campaign"),
  problems: z
    .array(z.object({ file: z.string(), row: z.int().optional(), column: z.string().optional(), message: z.string() }))
    .optional(),
});
export type Problem = z.infer<typeof problemSchema>;

export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

export class InvalidError extends HttpError {
  constructor(readonly issues: z.core.$ZodIssue[]) {
    const described = issues.map(({ path, message }) =>
      (path.length > 0 ? `${path.join(".")}: ${message}` : message).slice(0, ISSUE_LENGTH),
    );
    super(400, described.join("; "));
  }
}

/** The value, or a 400 that names each field at fault. `at` is the path to the value. */
export function check<Value>(schema: ZodType<Value>, value: unknown, at: PropertyKey[] = []): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InvalidError(
    result.error.issues.slice(0, ISSUES_SHOWN).map((issue) => ({ ...issue, path: [...at, ...issue.path] })),
  );
}

export const isUnanswered = (error: unknown): error is Error =>
  error instanceof BackendError || error instanceof TimeoutError;

function explain(error: unknown, request: FastifyRequest): Omit<Problem, "type" | "title"> {
  if (error instanceof WarnedError)
    return { status: 400, detail: error.message, code: error.code, warnings: error.warnings };
  if (error instanceof HttpError) return { status: error.statusCode, detail: error.message, code: error.code };
  if (error instanceof ErasedError)
    return { status: 410, detail: error.message, code: "erased", erasure: error.erasure };
  if (error instanceof DoubtedError)
    return { status: 409, detail: error.message, code: error.code, doubts: error.doubts, warnings: error.warnings };
  if (error instanceof RefusedError)
    return { status: STATUS_OF_REFUSAL[error.code], detail: error.message, code: error.code };
  if (error instanceof InputError) return { status: 400, detail: error.message, problems: error.problems };
  if (error instanceof SendError) return { status: 502, detail: error.message };
  if (error instanceof KeyError) return { status: 400, detail: error.message, code: "directory-key" };
  if (isUnanswered(error)) {
    request.log.error({ cause: error.message }, "the log or the ledger did not answer");
    const detail =
      "The log or the ledger did not answer. The request may yet take effect. A response, a form, or an action with an Idempotency-Key is safe to send again.";
    return { status: 503, detail };
  }
  const { statusCode: status = 500, code } = error as { statusCode?: number; code?: string };
  if (code === "FST_ERR_CTP_BODY_TOO_LARGE") {
    return { status, detail: `The body is larger than this route's limit of ${request.routeOptions.bodyLimit} bytes.` };
  }
  if (status < 500) return { status, detail: messageOf(error) };
  request.log.error({ stack: (error as Error).stack }, "a request failed");
  return { status: 500, detail: "Something went wrong in the gateway. Its log has the cause." };
}

/** Describes an error, and sets the reply's status and headers to suit. */
export function problemOf(error: unknown, request: FastifyRequest, reply: FastifyReply): Problem {
  const explained = explain(error, request);
  reply.code(explained.status).removeHeader("content-disposition");
  if (explained.status === 401) reply.header("www-authenticate", "Bearer");
  if (explained.status === 503) reply.header("retry-after", RETRY_AFTER_SECONDS);
  return { type: "about:blank", title: STATUS_CODES[explained.status] ?? "Error", ...explained };
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const problem = problemOf(error, request, reply);
  return reply.type("application/problem+json").send(problem);
}

export const tooLargeForMemory = (): HttpError =>
  new HttpError(
    413,
    "This needs more memory than the gateway has, so nothing was done. Send fewer patients at a time, or have its --max-old-space-size raised.",
  );
