import { type ZodType, z } from "zod";

export const pageQuery = z.object({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(10_000).default(500),
});

export interface Page<Item> {
  items: Item[];
  total: number;
  nextOffset?: number;
}

export function pageSchema<Item>(
  item: ZodType<Item>,
): z.ZodObject<{ items: z.ZodArray<ZodType<Item>>; total: z.ZodInt; nextOffset: z.ZodOptional<z.ZodInt> }> {
  return z.object({
    items: z.array(item),
    total: z.int(),
    nextOffset: z.int().optional().describe("Absent on the last page"),
  });
}

export function pageOf<Source, Item>(
  all: readonly Source[],
  { offset, limit }: z.infer<typeof pageQuery>,
  toItem: (source: Source) => Item,
): Page<Item> {
  const end = offset + limit;
  return {
    items: all.slice(offset, end).map(toItem),
    total: all.length,
    nextOffset: end < all.length ? end : undefined,
  };
}
