/** Reads the gateway's own markup as a browser would: its text, its links, and what a form sends untouched. */

const unescaped = (text: string) => text.replaceAll("&quot;", '"').replaceAll("&lt;", "<").replaceAll("&amp;", "&");
const attribute = (tag: string, name: string) => {
  const found = new RegExp(` ${name}(?:="([^"]*)"|(?=[ />]))`).exec(tag);
  return found ? unescaped(found[1] ?? "") : undefined;
};

export const textOf = (html: string) => unescaped(html.replace(/<[^>]+>/g, " ")).replace(/\s+/g, " ");

export function linkIn(html: string, saying: string): string {
  const link = html.match(/<a .*?<\/a>/gs).find((one) => textOf(one).includes(saying));
  if (!link) throw new Error(`No link says "${saying}" in: ${textOf(html)}`);
  return attribute(link, "href");
}

export function fieldsIn(html: string): Record<string, string> {
  const fields = html.match(/<input [^>]*>|<select .*?<\/select>|<textarea .*?<\/textarea>/gs) ?? [];
  const sent = fields.flatMap((field) => {
    const [name, type] = [attribute(field, "name"), attribute(field, "type")];
    const isUnticked = ["checkbox", "radio"].includes(type) && attribute(field, "checked") === undefined;
    if (!name || type === "file" || isUnticked) return [];
    if (field.startsWith("<textarea")) return [[name, unescaped(field.replace(/<[^>]+>/g, ""))]];
    const options = field.match(/<option[^>]*>/g);
    const holder = options ? (options.find((one) => one.includes(" selected")) ?? options[0]) : field;
    return [[name, attribute(holder, "value") ?? ""]];
  });
  return Object.fromEntries(sent);
}

/** The first form that says this and can be sent to `action`, by itself or by one of its buttons. */
export function formIn(html: string, action = "", saying = "") {
  for (const form of html.match(/<form method="post".*?<\/form>/gs) ?? []) {
    const targets = [...form.matchAll(/action="([^"]+)"/g)].map(([, url]) => unescaped(url));
    const url = targets.find((one) => one.split("?")[0].endsWith(action));
    if (url && form.includes(saying)) return { url, fields: fieldsIn(form), takesFiles: form.includes("multipart/") };
  }
  throw new Error(`No form for ${action} says "${saying}" in: ${textOf(html)}`);
}
