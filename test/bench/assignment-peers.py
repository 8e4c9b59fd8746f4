"""Times one peer on one assignment problem, and prints {"version", "seconds", "value"} as JSON.

usage: assignment-peers.py scipy|ortools FILE PATIENTS PROVIDERS PLACES
FILE holds the qualities as 64-bit floats, row by row. Only the solver's own call is timed.
"""
import json
import sys
import time

import numpy as np

# OR-Tools takes whole costs. The benchmark's qualities are multiples of 1 / SCALE, so nothing is rounded away.
SCALE = 1_000_000


def with_scipy(quality, _places):
    import scipy
    from scipy.optimize import linear_sum_assignment

    started = time.perf_counter()
    rows, columns = linear_sum_assignment(quality, maximize=True)
    return scipy.__version__, time.perf_counter() - started, quality[rows, columns].sum()


def with_ortools(quality, places):
    import ortools
    from ortools.graph.python import min_cost_flow

    patients, providers = quality.shape
    everyone, offices, sink = np.arange(patients), patients + np.arange(providers), patients + providers
    flow = min_cost_flow.SimpleMinCostFlow()

    def add_arcs(tails, heads, capacity, costs):
        flow.add_arcs_with_capacity_and_unit_cost(
            tails, np.broadcast_to(heads, tails.shape), np.full(tails.shape, capacity), np.broadcast_to(costs, tails.shape)
        )

    add_arcs(np.repeat(everyone, providers), np.tile(offices, patients), 1, -np.rint(quality * SCALE).astype(int).ravel())
    add_arcs(offices, sink, places, 0)
    add_arcs(everyone, sink, 1, 0)  # Staying unmatched.
    flow.set_nodes_supplies(np.append(everyone, sink), np.append(np.ones(patients, int), -patients))
    started = time.perf_counter()
    status = flow.solve()
    seconds = time.perf_counter() - started
    if status != flow.OPTIMAL:
        raise SystemExit(f"OR-Tools ended with status {status}")
    return ortools.__version__, seconds, -flow.optimal_cost() / SCALE


def main():
    peer, path, patients, providers, places = sys.argv[1:]
    quality = np.fromfile(path).reshape(int(patients), int(providers))
    version, seconds, value = {"scipy": with_scipy, "ortools": with_ortools}[peer](quality, int(places))
    print(json.dumps({"version": version, "seconds": seconds, "value": float(value)}))


if __name__ == "__main__":
    main()
