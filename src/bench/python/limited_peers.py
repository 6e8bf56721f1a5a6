"""BoTorch, Optuna's TPE and SciPy's COBYLA on a problem with limits, for the benchmark BindingLimits.

Arguments: the peer, the dimension, the budget and a seed. Positions lie in the unit cube. A row of
outputs holds the cost and then each limit's excess, which must be at most 0.
"""

import json
import sys
import time
import warnings

import numpy as np


def observe(position):
    print("observe", *map(float, position), flush=True)
    return json.loads(input())


def botorch(dimension, budget, seed):
    """A process for each output, and log noisy expected improvement in batches of two."""
    import torch
    from botorch.acquisition.logei import qLogNoisyExpectedImprovement
    from botorch.acquisition.objective import GenericMCObjective
    from botorch.fit import fit_gpytorch_mll
    from botorch.models import SingleTaskGP
    from botorch.optim import optimize_acqf
    from botorch.sampling import SobolQMCNormalSampler
    from gpytorch.mlls import ExactMarginalLogLikelihood

    def rows(positions):
        return torch.tensor([observe(position) for position in positions], dtype=torch.double)

    torch.set_num_threads(1)
    torch.manual_seed(seed)
    x = torch.quasirandom.SobolEngine(dimension, True, seed).draw(2 * dimension + 6).double()
    y = rows(x)
    while True:
        model = SingleTaskGP(x, y)
        fit_gpytorch_mll(ExactMarginalLogLikelihood(model.likelihood, model))
        if len(x) >= budget:
            break
        acquisition = qLogNoisyExpectedImprovement(
            model,
            x,
            sampler=SobolQMCNormalSampler(torch.Size([128])),
            objective=GenericMCObjective(lambda outputs, X=None: -outputs[..., 0]),
            constraints=[lambda outputs, k=k: outputs[..., k] for k in range(1, y.shape[1])],
        )
        box = torch.tensor([[0.0] * dimension, [1.0] * dimension], dtype=torch.double)
        count = min(2, budget - len(x))
        batch, _ = optimize_acqf(acquisition, box, count, 4, 256, options={"maxiter": 100})
        x, y = torch.cat([x, batch]), torch.cat([y, rows(batch)])
    belief = model.posterior(x)
    safe = torch.special.ndtr(-belief.mean[:, 1:] / belief.variance[:, 1:].sqrt()).prod(1)
    if safe.max() < 0.9:
        return x[safe.argmax()]
    return x[torch.where(safe >= 0.9, belief.mean[:, 0], torch.inf).argmin()]


def tpe(dimension, budget, seed):
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)

    def cost(trial):
        row = observe([trial.suggest_float(f"x{k}", 0, 1) for k in range(dimension)])
        trial.set_user_attr("excesses", row[1:])
        return row[0]

    def excesses(trial):
        return trial.user_attrs["excesses"]

    study = optuna.create_study(
        sampler=optuna.samplers.TPESampler(seed=seed, constraints_func=excesses)
    )
    study.optimize(cost, budget)
    best = min(study.trials, key=lambda trial: (max(0, *excesses(trial)), trial.value))
    return best.params.values()


def cobyla(dimension, budget, seed):
    """It answers with the best point that was seen to meet the limits."""
    from scipy.optimize import minimize

    seen = {}

    def row(position):
        key = tuple(np.clip(position, 0, 1))
        if key not in seen:
            seen[key] = observe(key)
        return np.array(seen[key])

    minimize(
        lambda position: row(position)[0],
        np.random.default_rng(seed).random(dimension),
        method="COBYLA",
        bounds=[(0, 1)] * dimension,
        constraints={"type": "ineq", "fun": lambda position: -row(position)[1:]},
        options={"maxiter": budget, "rhobeg": 0.25, "tol": 1e-9},
    )
    return min(seen, key=lambda key: (max(0, *seen[key][1:]), seen[key][0]))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    search = {"botorch": botorch, "tpe": tpe, "cobyla": cobyla}[sys.argv[1]]
    answer = search(*map(int, sys.argv[2:]))
    print("answer", *map(float, answer), time.process_time(), flush=True)
