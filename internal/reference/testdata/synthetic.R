# Writes a synthetic twin of each public data set, and synthetic.json: what R makes of them.
# A twin has the headers and the form of records of its namesake. Every value is invented.
#
#     Rscript synthetic.R
library(survival)
set.seed(1)

save <- function(rows, file) {
  out <- file(file, "w")
  writeLines("Synthetic data. Drawn at random by a program; it describes no real equipment.", out)
  write.csv(rows, out, row.names = FALSE, quote = FALSE, na = "")
  close(out)
}

# Units watched from entry failed in (from, to], at from where the two are equal, or outlived from.
records <- function(from, to, failed, count = 1, entry = 0) data.frame(from, to, failed, count, entry)

height <- function(r, shape, scale) {
  working <- function(age) pweibull(age, shape, scale, lower.tail = FALSE)
  fate <- ifelse(!r$failed, working(r$from), ifelse(r$to > r$from, working(r$from) - working(r$to), dweibull(r$from, shape, scale)))
  sum(r$count * log(fate / working(r$entry)))
}

regression <- function(r, dist) {
  survreg(Surv(ifelse(from > 0, from, NA), ifelse(failed, to, NA), type = "interval2") ~ 1, r, weights = count, dist = dist,
          control = survreg.control(maxiter = 200, rel.tolerance = 1e-13))
}

at_shape <- function(r, shape) optimize(function(x) height(r, shape, max(r$from) * exp(x / shape)), c(-6, 10), maximum = TRUE, tol = 1e-10)

# survreg takes no entry ages, so those likelihoods are searched directly.
weibull <- function(r) {
  if (all(r$entry == 0)) {
    fit <- regression(r, "weibull")
    return(c(1 / fit$scale, exp(coef(fit)), fit$loglik[1]))
  }
  shape <- optimize(function(shape) at_shape(r, shape)$objective, c(0.3, 10), maximum = TRUE, tol = 1e-10)$maximum
  best <- at_shape(r, shape)
  c(shape, max(r$from) * exp(best$maximum / shape), best$objective)
}

expect <- function(file, r, class = "", lognormal = FALSE, ages = NULL) {
  fit <- weibull(r)
  text <- sprintf('{"file": "%s", "class": "%s", "shape": %.8g, "scale": %.8g, "logLikelihood": %.8f', file, class, fit[1], fit[2], fit[3])
  if (lognormal) text <- sprintf('%s, "lognormal": %.8f', text, regression(r, "lognormal")$loglik[1])
  if (length(ages)) {
    shares <- summary(survfit(Surv(entry, from, failed) ~ 1, r), times = ages, extend = TRUE)$surv
    text <- sprintf('%s,\n "kaplanMeier": [%s]', text, paste(sprintf("[%g, %.13g]", ages, shares), collapse = ", "))
  }
  paste0(text, "}")
}

# One batch of units, seen at some ages. The words are for failed by the first, failed between two, and working at the last.
inspect <- function(units, shape, scale, ages, words = c("Left", "Interval", "Right")) {
  n <- length(ages)
  count <- tabulate(findInterval(rweibull(units, shape, scale), ages) + 1, n + 1)
  rows <- data.frame(lower = c(ages[1], ages), upper = c(ages, ages[n]), event = rep(words, c(1, n - 1, 1)), count)
  rows[count > 0, ]
}

inspected <- function(file, rows) {
  save(rows, file)
  expect(file, with(rows, records(ifelse(event %in% c("Left", 2), 0, lower), upper, !event %in% c("Right", 0), count)))
}

plants <- lapply(1:3, function(p) cbind(inspect(120, 1.5, 16, seq_len(4 - p)), plant = paste0("Plant", p)))
fits <- c(
  inspected("heatexchanger.csv", do.call(rbind, plants)),
  inspected("electromech.csv", inspect(4000, 4.2, 61, c(15, 17.5, 21, 24.5, 27, 30, 32.5, 34), c(2, 3, 0))),
  inspected("v7tube.csv", inspect(220, 0.75, 40, c(30, 60, 90, 120)))
)

served <- 100 * ceiling(rexp(1500, 1 / 6)) - 50
life <- 10 * ceiling(rweibull(1500, 2.3, 700))
cages <- aggregate(count ~ hours + event, data.frame(hours = pmin(life, served), event = ifelse(life <= served, "Failed", "Censored"), count = 1), sum)
save(cages[order(cages$hours), ], "bearingcage.csv")
fits <- c(fits, expect("bearingcage.csv", with(cages, records(hours, hours, event == "Failed", count)), lognormal = TRUE))

served <- round(runif(45, 5000, 32000), -1)
life <- round(rweibull(45, 2.8, 25000), -1)
failed <- life <= served
miles <- pmin(life, served)
shocks <- data.frame(miles, mode = ifelse(failed, sample(c("Mode1", "Mode2"), 45, TRUE), "Censored"), event = ifelse(failed, "Failure", "Censored"))
save(shocks[order(miles), ], "shockabsorber.csv")
fits <- c(fits, expect("shockabsorber.csv", records(miles, miles, failed), lognormal = TRUE, ages = c(min(miles[failed]) - 1:0, 15000, max(miles))))

served <- sample(10:90, 300, TRUE)
life <- round(rweibull(300, 3.1, 66), 1)
transformers <- data.frame(time = pmin(life, served), event = as.numeric(life <= served), entry = pmax(0, served - 30))
transformers <- subset(transformers, time > entry)
save(format(transformers, nsmall = 1, trim = TRUE), "power_transformer.csv")
fits <- c(fits, expect("power_transformer.csv", with(transformers, records(time, time, event == 1, entry = entry)), ages = c(25, 40.5, 60, 80)))

# Breaks are recorded from 1997 to 2022, so each pipe's first is drawn from its age in 1997.
pipes <- function(material, units, years, hazard, inverse) {
  install_year <- sample(years, units, TRUE)
  first_break_year <- install_year + floor(inverse(hazard(pmax(0, 1997 - install_year)) + rexp(units)))
  first_break_year[first_break_year > 2022] <- NA
  data.frame(material, diameter_mm = sample(c(150, 200, 300), units, TRUE), length_m = round(rexp(units, 0.02), 1), install_year, first_break_year)
}
mains <- rbind(
  pipes("DI", 250, 1965:2005, function(t) (t / 70)^2.2, function(h) 70 * h^(1 / 2.2)),
  pipes("PVC", 250, 1980:2022, function(t) t / 200, function(h) 200 * h),
  # This failure rate falls faster than any Weibull's can.
  pipes("CI", 200, 1920:1970, function(t) -1500 / t^2, function(h) sqrt(1500 / pmax(-h, 0)))
)
save(cbind(asset_id = sample(1000:9999, nrow(mains)), mains), "kitchener-mains.csv")
of_material <- function(name) with(mains[mains$material == name, ], {
  age <- ifelse(is.na(first_break_year), 2023, first_break_year) - install_year
  records(age, age + 1, !is.na(first_break_year), entry = pmax(0, 1997 - install_year))
})
fits <- c(fits, sapply(c("DI", "PVC"), function(name) expect("kitchener-mains.csv", of_material(name), name)))
stopifnot(diff(sapply(c(0.05, 0.1, 0.2, 0.5, 1, 2, 4), function(shape) at_shape(of_material("CI"), shape)$objective)) < 0)

cat('{"fits": [\n', paste(fits, collapse = ",\n"), '\n], "mains": {"classes": 3, "rows": ', nrow(mains), ', "noFit": "CI"}}\n', sep = "", file = "synthetic.json")
