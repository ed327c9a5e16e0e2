"""Writes independent.json: synthetic records, and what SciPy makes of them.

It shares no method with the Go code: likelihoods are summed record by record
from scipy.stats and searched by Nelder-Mead, and the chances that the draws
should follow are integrated on a grid.

    python3 independent.py > independent.json
"""
import collections
import json
import warnings

import numpy as np
from scipy import optimize, stats

warnings.simplefilter("ignore")
DROP = stats.chi2.ppf(0.95, 1) / 2
random = np.random.default_rng(1)


def fleet(units, shape, scale, years, recorded, gap):
    """Returns rows of count, entry, from, to, failed. gap gives the time between
    a unit's inspections, or 0 for an exact age."""
    rows = collections.Counter()
    for _ in range(units):
        life, age, step = scale * random.weibull(shape), int(random.integers(1, years + 1)), gap()
        entry = max(0, age - recorded)
        if life > age:
            rows[entry, age, 0, 0] += 1
        elif life > entry and step == 0:
            rows[entry, round(life, 2), round(life, 2), 1] += 1
        elif life > entry:
            start = entry + step * int((life - entry) // step)
            rows[entry, start, min(start + step, age), 1] += 1
    return [[count, *row] for row, count in sorted(rows.items())]


def of_records(rows):
    count, entry, start, end, failed = np.array(rows, float).T

    def log_likelihood(life):
        grouped = life.logsf(start) + np.log(-np.expm1(life.logsf(end) - life.logsf(start)))
        fate = np.where(failed == 0, life.logsf(start), np.where(start == end, life.logpdf(start), grouped))
        return np.sum(count * (fate - life.logsf(entry)))

    return log_likelihood


def of_totals(rows):
    def log_likelihood(life):
        chance = np.diff(life.cdf(np.arange(len(rows) + 1)))
        means = np.convolve([row[1] for row in rows], chance)
        return sum(stats.poisson.logpmf(row[2], mean) for row, mean in zip(rows, means) if row[2] is not None)

    return log_likelihood


class Life:
    """A scipy.stats distribution with its arguments; freezing one is slow."""

    def __init__(self, family, *shapes, scale):
        for name in "logsf", "logpdf", "cdf":
            setattr(self, name, lambda t, method=getattr(family, name): method(t, *shapes, scale=scale))


class NegativeBinomial:
    def __init__(self, p):
        self.p = p

    def logsf(self, t):
        return np.log((1 + t * self.p) * (1 - self.p) ** t)

    def cdf(self, t):
        return 1 - np.exp(self.logsf(t))

    def logpdf(self, t):
        return np.log((self.cdf(t + 1e-4) - self.cdf(t - 1e-4)) / 2e-4)


def weibull(shape, scale):
    return Life(stats.weibull_min, shape, scale=scale)


def best(f, *start):
    """Returns the maximum of f over positive arguments, and where it is."""
    found = optimize.minimize(lambda x: np.nan_to_num(-f(*np.exp(x)), nan=1e300), np.log(start), method="Nelder-Mead",
                              options={"xatol": 1e-8, "fatol": 1e-11, "maxiter": 4000})
    return -found.fun, np.exp(found.x)


def interval(profile, estimate, top):
    ends = []
    for factor in 1 / 1.2, 1.2:
        inner = estimate
        while profile(inner * factor) > top - DROP:
            inner *= factor
        ends.append(optimize.brentq(lambda x: profile(x) - top + DROP, inner, inner * factor, xtol=1e-9))
    return ends


def hazard_quantiles(f, shape, scale, age):
    """Returns quantiles of the cumulative hazard at an age, with the likelihood
    as the density of its logarithm and of the shape's."""
    logs = shape * np.log(age / scale) + np.linspace(-4, 3, 281)
    heights = np.array([[f(weibull(k, age * np.exp(-x / k))) for k in shape * np.exp(np.linspace(-2, 1.2, 65))] for x in logs])
    weight = np.exp(np.nan_to_num(heights - np.nanmax(heights), nan=-np.inf)).sum(axis=1)
    return np.exp(np.interp([0.1, 0.5, 0.9], (np.cumsum(weight) - weight / 2) / weight.sum(), logs)).tolist()


def turnbull(rows):
    """Returns the share working at each whole age, by maximising the likelihood
    over one free hazard a year."""
    last = max(max(row[2:4]) for row in rows)
    count, entry, start, end, failed = np.array(rows).T

    def misfit(hazards):
        total = np.concatenate([[0], np.cumsum(hazards)])
        chance = np.where(failed == 1, -np.expm1(total[start] - total[end]), 1)
        return -np.sum(count * (total[entry] - total[start] + np.log(chance)))

    found = optimize.minimize(misfit, np.full(last, 0.1), bounds=[(1e-12, 20)] * last, tol=1e-15)
    return np.exp(-np.cumsum(found.x)).tolist()


def study(name, age, records=None, totals=None, **more):
    f = of_records(records) if records else of_totals(totals)
    top, (shape, scale) = best(lambda k, s: f(weibull(k, s)), 2, 20)
    hazard = interval(lambda h: best(lambda k: f(weibull(k, age / h ** (1 / k))), shape)[0], (age / scale) ** shape, top)
    fixed_top, (fixed,) = best(lambda s: f(weibull(2, s)), scale)
    return {
        "name": name, "shape": shape, "scale": scale, "logLikelihood": top,
        "shapeInterval": interval(lambda k: best(lambda s: f(weibull(k, s)), scale)[0], shape, top),
        "scaleInterval": interval(lambda s: best(lambda k: f(weibull(k, s)), shape)[0], scale, top),
        "scaleAtShape2": fixed, "scaleIntervalAtShape2": interval(lambda s: f(weibull(2, s)), fixed, fixed_top),
        "age": age, "band": np.exp(-np.array(hazard[::-1])).tolist(),
        "hazardQuantiles": hazard_quantiles(f, shape, scale, age),
        "rivals": [
            best(lambda s: f(Life(stats.expon, scale=s)), scale)[0],
            best(lambda p: f(NegativeBinomial(p)), 1 / scale)[0],
            best(lambda sigma, s: f(Life(stats.lognorm, sigma, scale=s)), 1 / shape, scale)[0],
            best(lambda k, s: f(Life(stats.gamma, k, scale=s)), shape, scale / shape)[0],
        ],
        "records": records, "totals": totals, **more,
    }


def renewed_totals():
    """Returns year, installed, failures for a growing fleet that replaces its
    failures, with no records for its first eight years."""
    due, rows = collections.Counter(), []
    for year in range(1995, 2025):
        installed = int(random.integers(10, 60)) + due[year - 1]
        due.update(year + int(life) for life in 18 * random.weibull(2.8, installed))
        rows.append([year, installed, due[year] if year >= 2003 else None])
    return rows


if __name__ == "__main__":
    inspected = fleet(400, 2.2, 9, 12, 8, lambda: int(random.integers(1, 4)))
    studies = [
        study("few failures in years, truncated", 20, fleet(60, 3.2, 40, 50, 15, lambda: 1)),
        study("exact ages, truncated", 15, fleet(120, 2.5, 25, 40, 20, lambda: 0)),
        study("falling failure rate", 5, fleet(300, 0.7, 60, 15, 15, lambda: 1)),
        study("overlapping inspections", 5, inspected, turnbull=turnbull(inspected)),
        study("yearly totals", 12, totals=renewed_totals()),
    ]
    print("[\n" + ",\n".join(json.dumps(s, separators=(",", ":")) for s in studies) + "\n]")
