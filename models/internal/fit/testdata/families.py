"""Writes families.json: synthetic records drawn from each family of lives in each form,
and the best fit of that family that SciPy finds from many starts.

It shares no method with the Go code: the lives come from scipy.stats, in their own
parameters, and are searched by Nelder-Mead from the truth and from random points.

    python3 -B families.py > families.json
"""
import collections
import json

import numpy as np
from scipy import stats

from independent import Life, best, of_records, of_totals, weibull

random = np.random.default_rng(2)
YEARS, RECORDED, STARTS = 40, 25, 12


class Competing:
    def __init__(self, a, b):
        self.logsf = lambda t: a.logsf(t) + b.logsf(t)
        self.logpdf = lambda t: np.logaddexp(a.logpdf(t) + b.logsf(t), b.logpdf(t) + a.logsf(t))
        self.cdf = lambda t: -np.expm1(self.logsf(t))


class Mixture:
    def __init__(self, share, a, b):
        self.logsf = lambda t: np.logaddexp(np.log(share) + a.logsf(t), np.log1p(-share) + b.logsf(t))
        self.logpdf = lambda t: np.logaddexp(np.log(share) + a.logpdf(t), np.log1p(-share) + b.logpdf(t))
        self.cdf = lambda t: -np.expm1(self.logsf(t))


# Each has its true parameters, in the order of the program's JSON.
FAMILIES = {
    "lognormal": (lambda median, sigma: Life(stats.lognorm, sigma, scale=median), [22, 0.5]),
    "log-logistic": (lambda shape, median: Life(stats.fisk, shape, scale=median), [3.5, 20]),
    "gamma": (lambda shape, scale: Life(stats.gamma, shape, scale=scale), [5, 4]),
    "gompertz": (lambda rate, growth: Life(stats.gompertz, rate / growth, scale=1 / growth), [0.005, 0.13]),
    "weibull-plus-random": (lambda k, s, rate: Competing(weibull(k, s), Life(stats.expon, scale=1 / rate)), [5, 27, 0.015]),
    "bathtub": (lambda j, r, k, s: Competing(weibull(j, r), weibull(k, s)), [0.5, 250, 5, 27]),
    "mixture": (lambda share, j, r, k, s: Mixture(share, weibull(j, r), weibull(k, s)), [0.25, 2, 6, 5, 27]),
}


def lives(life, count):
    ages = np.geomspace(1e-6, 300, 20000)
    return np.interp(random.random(count), life.cdf(ages), ages)


def fleet(life, units, gap):
    """Returns rows of count, entry, from, to, failed, as independent.fleet does. Survivors
    come in a few large cohorts, which keeps the file small."""
    rows = collections.Counter()
    for x in lives(life, units):
        age, step = 5 * int(random.integers(1, YEARS // 5 + 1)), gap()
        entry = max(0, age - RECORDED)
        if x > age:
            rows[entry, age, 0, 0] += 1
        elif x > entry and step == 0:
            rows[entry, float(f"{x:.3g}"), float(f"{x:.3g}"), 1] += 1
        elif x > entry:
            start = entry + step * int((x - entry) // step)
            rows[entry, start, min(start + step, age), 1] += 1
    return [[count, *row] for row, count in sorted(rows.items())]


def totals(life):
    """Returns year, installed, failures, for a fleet that was built in bursts."""
    due, rows = collections.Counter(), []
    for year in range(YEARS + 10):
        installed = int(1500 * random.random() ** 6) + (2000 if year == 0 else 20)
        due.update(year + int(x) for x in lives(life, installed))
        rows.append([1975 + year, installed, due[year]])
    return rows


def study(family, form, records=None, totals=None):
    build, truth = FAMILIES[family]
    log_likelihood = of_records(records) if records else of_totals(totals)

    def f(*values):
        # A part that collapses on to one age has a likelihood without bound, and is no fit.
        shapes = {"weibull-plus-random": values[:1], "bathtub": values[::2], "mixture": values[1::2]}.get(family, [1])
        return log_likelihood(build(*values)) if max(shapes) < 25 else -np.inf

    starts = [truth] + [truth * np.exp(0.5 * random.normal(size=len(truth))) for _ in range(STARTS)]
    top, values = max((best(f, *start) for start in starts), key=lambda found: found[0])
    # The younger part is listed first.
    if family == "bathtub" and values[0] > values[2]:
        values = values[[2, 3, 0, 1]]
    if family == "mixture" and values[2] > values[4]:
        values = np.array([1 - values[0], *values[[3, 4, 1, 2]]])
    return {"name": f"synthetic {family}, {form}", "family": family, "values": values.tolist(), "logLikelihood": top,
            "records": records, "totals": totals}


studies = []
for name, (build, truth) in FAMILIES.items():
    life = build(*truth)
    studies += [
        study(name, "exact ages with entry ages", fleet(life, 250, lambda: 0)),
        study(name, "yearly intervals", fleet(life, 400, lambda: 1)),
        study(name, "inspections", fleet(life, 600, lambda: int(random.choice([2, 5])))),
        study(name, "yearly totals", totals=totals(life)),
    ]
print("[\n" + ",\n".join(json.dumps(s, separators=(",", ":")) for s in studies) + "\n]")
