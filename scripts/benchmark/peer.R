# Reads a benchmark register, fits each class with any factors, and solves the age policy.
# Prints class, shape, scale, best age and log-likelihood, one class a line.
suppressMessages({
  library(readxl)
  library(survival)
})
path <- commandArgs(trailingOnly = TRUE)[1]
register <- read_excel(path, sheet = "Register")
costs <- read_excel(path, sheet = "Costs", col_names = c("label", "value"))$value
as_of <- costs[3]

installed <- register[[3]]
failed <- !is.na(register[[4]])
if (inherits(installed, "POSIXct")) {
  end <- register[[4]]
  end[!failed] <- as.POSIXct(paste0(as_of, "-12-31"), tz = "UTC")
  step <- 1 / 365.25
  age <- as.numeric(difftime(end, installed, units = "days")) * step
  lower <- age
} else {
  step <- 1
  age <- ifelse(failed, register[[4]], as_of) - installed
  lower <- ifelse(failed, age, age + step)
}
upper <- ifelse(failed, age + step, NA)
lower[lower == 0] <- NA

classes <- split(seq_along(age), register$Class)
for (class in names(classes)) {
  rows <- classes[[class]]
  life <- Surv(lower[rows], upper[rows], type = "interval2")
  fit <- if (ncol(register) > 4) survreg(life ~ ., data = register[rows, 5:7], dist = "weibull") else survreg(life ~ 1, dist = "weibull")
  shape <- 1 / fit$scale
  scale <- exp(coef(fit)[[1]])
  surviving <- exp(-(0:200 / scale)^shape)
  rate <- (costs[1] * (1 - surviving[-1]) + costs[2] * surviving[-1]) / cumsum(surviving[-201])
  cat(class, shape, scale, which.min(rate), paste0(fit$loglik[2], "\n"), sep = ",")
}
