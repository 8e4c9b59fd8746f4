/** The part of jStat in use here. The package has no types of its own. */
declare module "jstat" {
  const jStat: {
    inv(matrix: number[][]): number[][];
    mean(values: ArrayLike<number>): number;
    stdev(values: ArrayLike<number>, ofSample?: boolean): number;
    studentt: { cdf(t: number, freedom: number): number; inv(chance: number, freedom: number): number };
    beta: { inv(chance: number, alpha: number, beta: number): number };
    normal: { inv(chance: number, mean: number, deviation: number): number };
  };
  export default jStat;
}
