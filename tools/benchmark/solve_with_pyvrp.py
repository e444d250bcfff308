"""Print PyVRP's routes for a Solomon file: solve_with_pyvrp.py FILE WAY SECONDS SEED.

PyVRP has no objective of vehicles first. WAY is one of two ways to get there: `fixed-cost` gives
each vehicle a large cost, and `shrink` spends up to half of the time on taking vehicles away.
"""

import math
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime
from solomon import Instance, read_instance

# PyVRP counts in integers. Travel times are rounded up, so that its plans hold without rounding.
SCALE = 1000
VEHICLE_COST = 1000 * SCALE


def problem_of(instance: Instance, vehicle_cost: int) -> Any:
    depot, *customers = instance.places
    points = np.array([(place.x, place.y) for place in instance.places])
    legs = SCALE * np.linalg.norm(points[:, None] - points, axis=2)
    clients = [
        pyvrp.Client(
            location=index,
            delivery=[math.ceil(SCALE * place.demand)],
            service_duration=math.ceil(SCALE * place.service),
            tw_early=round(SCALE * place.ready),
            tw_late=round(SCALE * place.due),
        )
        for index, place in enumerate(customers, start=1)
    ]
    fleet = pyvrp.VehicleType(
        num_available=len(customers),
        capacity=[round(SCALE * instance.capacity)],
        fixed_cost=vehicle_cost,
        tw_early=round(SCALE * depot.ready),
        tw_late=round(SCALE * depot.due),
    )
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(place.x, place.y) for place in instance.places],
        clients=clients,
        depots=[pyvrp.Depot(location=0)],
        vehicle_types=[fleet],
        distance_matrices=[np.rint(legs).astype(np.int64)],
        duration_matrices=[np.ceil(legs).astype(np.int64)],
    )


def solve(instance: Instance, way: str, seconds: float, seed: int) -> Any:
    problem = problem_of(instance, VEHICLE_COST if way == "fixed-cost" else 0)
    ends = time.monotonic() + seconds
    if way == "shrink":
        fleet = pyvrp.minimise_fleet(problem, MaxRuntime(seconds / 2), seed)
        problem = problem.replace(vehicle_types=[fleet])
    left = MaxRuntime(max(ends - time.monotonic(), 0))
    return pyvrp.solve(problem, left, seed, collect_stats=False).best


def main(path: str, way: str, seconds: str, seed: str) -> None:
    instance = read_instance(Path(path))
    best = solve(instance, way, float(seconds), int(seed))
    if not best.is_feasible():
        sys.exit("PyVRP found no feasible plan in its time")
    for number, route in enumerate(best.routes(), start=1):
        ids = [instance.places[visit.idx + 1].id for visit in route if visit.is_client()]
        print(f"Route #{number}:", *ids)


if __name__ == "__main__":
    main(*sys.argv[1:])
