# Writes synthetic twins of the public condition data, and prints what msm makes of them.
#
#     Rscript twins.R
library(msm)
set.seed(1)

save <- function(rows, file) {
  out <- file(file, "w")
  writeLines("# Synthetic data. Drawn at random by a program; it describes no real equipment.", out)
  write.csv(rows, out, row.names = FALSE, quote = FALSE)
  close(out)
}
downwards <- function(rates) {
  q <- matrix(0, length(rates) + 1, length(rates) + 1)
  q[cbind(seq_along(rates), seq_along(rates) + 1)] <- rates
  q
}
show <- function(name, fit) cat(name, format(c(exp(fit$estimates), fit$minus2loglik / -2), digits = 10), "\n")
tight <- list(reltol = 1e-13, fnscale = 1000, maxit = 1000)

# One reading of each unit, at a known age.
rates <- c(0.06, 0.1, 0.05, 0.04)
latest <- data.frame(from = 1, to = 0, years = sample(1:80, 400, replace = TRUE))
latest$to <- sapply(latest$years, function(age) 1 + sum(cumsum(rexp(4, rates)) < age))
save(latest, "latest.csv")
pairs <- data.frame(id = rep(1:400, each = 2), years = c(rbind(0, latest$years)), state = c(rbind(1, latest$to)))
show("latest", msm(state ~ years, id, data = pairs, qmatrix = downwards(rates), control = tight))

# Units of unknown age, read five times, and sometimes one grade out.
rates <- c(0.4, 0.2, 0.15)
spells <- do.call(rbind, lapply(1:200, function(id) {
  years <- cumsum(sample(2:6, 5, replace = TRUE) / 2)
  first <- sample(4, 1)
  moves <- if (first < 4) years[1] + cumsum(rexp(4 - first, rates[first:3])) else Inf
  state <- first + sapply(years, function(t) sum(moves < t)) + sample(-1:1, 5, TRUE, c(0.07, 0.83, 0.1))
  data.frame(spell = id, years, state = pmin(pmax(state, 1), 4))
}))
save(spells, "spells.csv")
slips <- downwards(rep(0.1, 3)) + t(downwards(rep(0.07, 3)))
cat("spells", format(with(list(), {
  at <- function(x) {
    slips <- downwards(rep(exp(x[5]), 3)) + t(downwards(rep(exp(x[4]), 3)))
    msm(state ~ years, spell, data = spells, qmatrix = downwards(exp(x[1:3])), ematrix = slips,
        initprobs = rep(0.25, 4), fixedpars = TRUE)$minus2loglik
  }
  best <- optim(log(c(rates, 0.07, 0.1)), at, method = "L-BFGS-B", upper = c(2, 2, 2, -1, -1), control = list(factr = 1e3))
  c(exp(best$par), best$value / -2)
}), digits = 10), "\n")

# Patients with exact deaths, at the parameters in msm's manual.
q <- downwards(c(0.08963, 0.25864, 0.30758))
q[1:2, 4] <- c(0.04136, 0.03331)
e <- rbind(c(0, 0.02690, 0, 0), c(0.17491, 0, 0.06318, 0), c(0, 0.11510, 0, 0), 0)
visits <- data.frame(subject = rep(1:80, each = 6), time = rep(c(0, 1, 2, 4, 6, 9), 80))
patients <- simmulti.msm(visits, q, death = 4, ematrix = e)
patients <- with(patients, data.frame(PTNUM = subject, years = ceiling(time * 365) / 365, state = ifelse(time == 0, 1, obs), firstobs = 1 * (time == 0)))
save(patients, "msm-cav.csv")
cat("deaths", format(digits = 10, msm(state ~ years, PTNUM, data = patients, qmatrix = q, ematrix = e, deathexact = 4,
                                     obstrue = firstobs, fixedpars = TRUE)$minus2loglik), "\n")
