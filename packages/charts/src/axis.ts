export interface Axis {
  label?: string;
  /** `percent` shows 0.5 as 50%, and `count` labels whole numbers only. Default: `number`. */
  format?: "number" | "percent" | "count";
  /** Default: the range of the data. */
  domain?: [number, number];
}

const FORMATS = {
  number: new Intl.NumberFormat("en-US", { maximumFractionDigits: 3 }),
  percent: new Intl.NumberFormat("en-US", { style: "percent", maximumFractionDigits: 1 }),
};

export function formatterOf({ format = "number" }: Axis): (value: number) => string {
  if (format === "count") return (value) => (Number.isInteger(value) ? FORMATS.number.format(value) : "");
  return (value) => FORMATS[format].format(value);
}
