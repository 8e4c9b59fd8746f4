import { all, type Found, idOf, isResource, type Resource, text } from "./resources.ts";

/** A reference's address without its server and version, such as `Practitioner/7`. */
export function addressOf(reference: unknown): string {
  return text(reference, "reference")
    .replace(/\/_history\/.*/, "")
    .replace(/^https?:[^?]*\/(?=[A-Z]\w+[/?])/, "");
}

/** The key of what a reference points to: its address, or `|value` for an identifier, also one that it searches for. */
export function keyOf(reference: unknown): string {
  const [address, query] = addressOf(reference).split("?");
  const searched = query === undefined ? "" : (new URLSearchParams(query).get("identifier") ?? "");
  if (searched) return searched.includes("|") ? searched : `|${searched}`;
  return address || identifierKey(reference);
}

function identifierKey(reference: unknown): string {
  return `${text(reference, "identifier.system")}|${text(reference, "identifier.value")}`;
}

/** Every key by which a resource can be referred to. */
export function keysOf(found: Found): string[] {
  const id = idOf(found);
  const identifiers = all(found.resource, "identifier").flatMap((one) => {
    const value = text(one, "value");
    return value ? [`${text(one, "system")}|${value}`, `|${value}`] : [];
  });
  const own = id ? [`${found.resource.resourceType}/${id}`, `urn:uuid:${id}`, id] : [];
  return [...identifiers, ...own, ...(found.fullUrl ? [found.fullUrl] : [])];
}

export function contained(owner: unknown, reference: unknown): Resource | undefined {
  const address = text(reference, "reference");
  return address[0] === "#"
    ? all(owner, "contained")
        .filter(isResource)
        .find(({ id }) => id === address.slice(1))
    : undefined;
}

export type Finder = (reference: unknown, owner: unknown) => Resource | undefined;

/** Resolves a reference to one of these resources, or to one that its owner contains. */
export function finder(resources: Iterable<Found>): Finder {
  const known = new Map<string, Found>();
  for (const found of resources) for (const key of keysOf(found)) known.set(key, found);
  return (reference, owner) =>
    contained(owner, reference) ?? (known.get(keyOf(reference)) ?? known.get(identifierKey(reference)))?.resource;
}
