/**
 * The schema of every event or command takes half a second to compile, and that of one type a few milliseconds. So a
 * record is checked against its own type's, which gives the same results.
 */
import { ZodDiscriminatedUnion, ZodObject, type ZodType } from "zod";

const knownMembers = new WeakMap<ZodType, Map<unknown, ZodType>>();

/** What is left of `schema` for records that have `type` at `path`, if it has a union there with such a member. */
function memberOf(schema: ZodType, [field, ...inner]: string[], type: unknown): ZodType | undefined {
  if (schema instanceof ZodDiscriminatedUnion)
    return (schema.options as ZodObject[]).find(({ shape }) => shape[field]._zod.values?.has(type));
  const member = schema instanceof ZodObject && inner.length > 0 && memberOf(schema.shape[field], inner, type);
  return member ? schema.extend({ [field]: member }) : undefined;
}

/** The schema for records that have `type` at `typePath`. An unknown type gets the whole one. */
export function narrowed<Parsed>(schema: ZodType<Parsed>, typePath: string[], type: unknown): ZodType<Parsed> {
  const members = knownMembers.get(schema) ?? new Map<unknown, ZodType>();
  if (!members.has(type)) {
    const member = memberOf(schema, typePath, type);
    if (!member) return schema;
    knownMembers.set(schema, members.set(type, member));
  }
  return members.get(type) as ZodType<Parsed>;
}
