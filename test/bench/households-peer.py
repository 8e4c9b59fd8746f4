"""Places households by an integer program, with HiGHS through SciPy. Prints its time, its objective and its bound."""
import json
import sys
import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

problem = json.load(open(sys.argv[1]))
starts, providers, capacity = problem["rowStart"], problem["provider"], problem["capacity"]
patients = len(starts) - 1

# One variable for each allowed pair, and then one for each provider whom a group that likes to share might use.
gains = list(problem["quality"])
entries, lower, upper = [], [], []


def constrain(terms, low, high):
    entries.extend((len(lower), variable, weight) for variable, weight in terms)
    lower.append(low)
    upper.append(high)


pairs_of = [[] for _ in capacity]
for patient in range(patients):
    pairs = range(starts[patient], starts[patient + 1])
    constrain([(pair, 1) for pair in pairs], 1, 1)
    for pair in pairs:
        pairs_of[providers[pair]].append(pair)
for places, pairs in zip(capacity, pairs_of):
    constrain([(pair, 1) for pair in pairs], 0, places)

constant = 0
for group in problem["groups"]:
    constant += group["worth"] * len(group["members"])
    uses = {}
    for member in group["members"]:
        for pair in range(starts[member], starts[member + 1]):
            if providers[pair] not in uses:
                uses[providers[pair]] = len(gains)
                gains.append(-group["worth"])
            constrain([(pair, 1), (uses[providers[pair]], -1)], -1, 0)

rows, columns, weights = zip(*entries)
matrix = coo_array((weights, (rows, columns)), shape=(len(lower), len(gains)))
started = time.perf_counter()
result = milp(
    -np.array(gains),
    constraints=LinearConstraint(matrix, lower, upper),
    integrality=np.ones(len(gains)),
    bounds=Bounds(0, 1),
    options={"time_limit": float(sys.argv[2])},
)
seconds = time.perf_counter() - started
print(json.dumps({"seconds": seconds, "value": constant - result.fun, "bound": constant - result.mip_dual_bound}))
