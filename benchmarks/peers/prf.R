# Times JAGS on the hierarchical Poisson random field, with the default prior. Arguments: spectra, chains, sweeps, burn-in.
# JAGS gets every help: theta is integrated out, and each locus's log-likelihood is tabulated beforehand, untimed, on the
# paper's grid of 200 points.
if (!requireNamespace("rjags", quietly = TRUE)) {
  cat("the R package rjags is not installed\n")
  quit(status = 3)
}
arguments <- commandArgs(trailingOnly = TRUE)
spectra <- read.csv(arguments[1])
chains <- as.integer(arguments[2])
sweeps <- as.integer(arguments[3])
burn_in <- as.integer(arguments[4])

n <- spectra$sample_size[1]
sites <- xtabs(sites ~ locus + factor(derived_count, 1:(n - 1)), spectra)
grid <- seq(-10, 30, length.out = 200)
expected <- function(i, gamma) {
  density <- function(q) expm1(-2 * gamma * (1 - q)) / expm1(-2 * gamma) / (q * (1 - q)) * dbinom(i, n, q)
  integrate(density, 0, 1, rel.tol = 1e-10)$value
}
shares <- prop.table(outer(1:(n - 1), grid, Vectorize(expected)), 2)
loglik <- sites %*% log(shares)
cost <- 1 + apply(loglik, 1, max) - loglik

model <- "model {
  for (j in 1:loci) {
    gamma[j] ~ dnorm(mu, precision)
    zero[j] ~ dpois(interp.lin(gamma[j], grid, cost[j, ]))
  }
  precision ~ dgamma(3 / 2, 3 * 4 / 2)
  mu ~ dnorm(0, 0.01 * precision)
  sigma <- 1 / sqrt(precision)
}"
data <- list(loci = nrow(cost), zero = rep(0, nrow(cost)), grid = grid, cost = cost)
seeds <- lapply(seq_len(chains), function(i) list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = i))
seconds <- system.time({
  sampler <- rjags::jags.model(textConnection(model), data, seeds, chains, n.adapt = burn_in, quiet = TRUE)
  draws <- rjags::jags.samples(sampler, c("mu", "sigma"), sweeps - burn_in, progress.bar = "none")
})[["elapsed"]]
cat("version", as.character(rjags::jags.version()), "\n")
cat("seconds", seconds, "\n")
cat("mu", as.vector(draws$mu), "\n")
cat("sigma", as.vector(draws$sigma), "\n")
