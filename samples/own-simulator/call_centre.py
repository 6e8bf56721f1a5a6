"""One eight-hour day of a call centre. Prints the day's cost."""

import argparse
import heapq
import random
import sys


def day_cost(agents: int, callback: float, seed: int) -> float:
    rng = random.Random(seed)
    free_at = [0.0] * agents
    cost = 150.0 * agents
    now = rng.expovariate(1.5)
    while now < 480:
        # Every caller takes the same draws whatever the settings,
        # so that two settings with one seed face the same day.
        talk = rng.expovariate(1 / 6)
        patience = rng.expovariate(1 / 8)
        wait = max(0.0, free_at[0] - now)
        if patience < min(wait, callback):
            cost += 20  # hangs up
        elif wait > callback:
            cost += 9 + callback  # takes the call back
        else:
            cost += wait
            heapq.heapreplace(free_at, now + wait + talk)
        now += rng.expovariate(1.5)
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--agents", type=int, default=10)
    parser.add_argument("--callback", type=float, default=5.0, help="minutes")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--lines", action="store_true", help="answer 'seed agents callback' lines")
    options = parser.parse_args()
    if not options.lines:
        print(day_cost(options.agents, options.callback, options.seed))
        return
    for line in sys.stdin:
        seed, agents, callback = line.split()
        print(day_cost(int(agents), float(callback), int(seed)), flush=True)


if __name__ == "__main__":
    main()
