/**
 * Limited-memory BFGS with lower bounds, for a smooth convex function (Nocedal and Wright, Numerical Optimization,
 * section 7.2). It needs only the gradient, and the diagonal of the Hessian as its first guess at the curvature.
 */
import { clamp } from "../numbers.ts";

/** The past steps from which the curvature is estimated. */
const MEMORY = 12;
/** A step may pass the lowest point on its line until the slope there is this share of the slope at its start. */
const OVERSHOOT = 0.7;
/** A step that goes too far is cut to a share of its length in this range. */
const CUT = { least: 0.1, most: 0.7 };

export interface Derivatives {
  gradient: Float64Array;
  /** The diagonal of the Hessian, above 0. */
  curvature: Float64Array;
}

export interface Problem {
  derivativesAt(point: Float64Array): Derivatives;
  floor: Float64Array;
  /** Per variable, a slope that counts as level. */
  tolerance: Float64Array;
  /** No variable moves further in one step. */
  longestStep: number;
}

interface Step {
  moved: Float64Array;
  gradientChange: Float64Array;
  /** Their inner product. */
  bend: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

function addMultiple(target: Float64Array, factor: number, added: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * added[index];
}

/** The two-loop recursion: the gradient times the estimated inverse of the Hessian. */
function newtonDirection(gradient: Float64Array, curvature: Float64Array, steps: Step[]): Float64Array {
  const direction = gradient.slice();
  const weights: number[] = [];
  for (let age = steps.length - 1; age >= 0; age--) {
    weights[age] = dot(steps[age].moved, direction) / steps[age].bend;
    addMultiple(direction, -weights[age], steps[age].gradientChange);
  }
  for (let index = 0; index < direction.length; index++) direction[index] /= curvature[index];
  steps.forEach(({ moved, gradientChange, bend }, age) => {
    addMultiple(direction, weights[age] - dot(gradientChange, direction) / bend, moved);
  });
  return direction;
}

/** The lowest point, or the lowest that `evaluations` of the derivatives reach. */
export function minimize(problem: Problem, start: Float64Array, evaluations: number): Float64Array {
  const { floor, tolerance, longestStep } = problem;
  let point = start.map((value, index) => Math.max(value, floor[index]));
  let here = problem.derivativesAt(point);
  let steps: Step[] = [];
  for (let left = evaluations - 1; left > 0; ) {
    const from = point;
    const { gradient, curvature } = here;
    const isFree = (index: number): boolean => from[index] > floor[index] || gradient[index] < 0;
    const freeGradient = gradient.map((slope, index) => (isFree(index) ? slope : 0));
    if (freeGradient.every((slope, index) => Math.abs(slope) <= tolerance[index])) break;
    const direction = newtonDirection(freeGradient, curvature, steps);
    let moved = direction.map((uphill, index) =>
      isFree(index) ? Math.max(clamp(-uphill, -longestStep, longestStep), floor[index] - from[index]) : 0,
    );
    if (dot(moved, gradient) >= 0) {
      // The bounds have bent the step uphill. With no memory, each variable goes down its own slope.
      if (steps.length === 0) break;
      steps = [];
      continue;
    }
    while (left-- > 0) {
      const trial = moved.map((change, index) => Math.max(floor[index], from[index] + change));
      const there = problem.derivativesAt(trial);
      const [slopeBefore, slopeAfter] = [dot(moved, gradient), dot(moved, there.gradient)];
      if (slopeAfter > -OVERSHOOT * slopeBefore) {
        const share = clamp(slopeBefore / (slopeBefore - slopeAfter), CUT.least, CUT.most);
        moved = moved.map((change) => share * change);
        continue;
      }
      const gradientChange = there.gradient.map((slope, index) => (isFree(index) ? slope - gradient[index] : 0));
      const bend = slopeAfter - slopeBefore;
      if (bend > -Number.EPSILON * slopeBefore) steps = [...steps.slice(1 - MEMORY), { moved, gradientChange, bend }];
      point = trial;
      here = there;
      break;
    }
  }
  return point;
}
