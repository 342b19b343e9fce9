# Times Nelder-Mead fits of the generalized Pareto law, over kappa >= -1, to samples in a file of little-endian doubles.
arguments <- commandArgs(trailingOnly = TRUE)
size <- as.integer(arguments[2])
values <- readBin(arguments[1], "double", file.size(arguments[1]) / 8, endian = "little")
samples <- matrix(values, nrow = size)

minus_loglik <- function(parameters, x) {
  kappa <- parameters[1]
  tau <- parameters[2]
  if (tau <= 0 || kappa < -1) return(Inf)
  if (abs(kappa) < 1e-9) return(size * log(tau) + sum(x) / tau)
  factors <- 1 + kappa * x / tau
  if (any(factors <= 0)) return(Inf)
  size * log(tau) + (1 + 1 / kappa) * sum(log(factors))
}

statistic <- function(x) {
  fit <- optim(c(0.1, mean(x)), minus_loglik, x = x)
  2 * (size * (log(mean(x)) + 1) - fit$value)
}

seconds <- Inf
for (run in 1:3) {
  seconds <- min(seconds, system.time(lrt <- apply(samples, 2, statistic))[["elapsed"]])
}
cat("version", paste(R.version$major, R.version$minor, sep = "."), "\n")
cat("seconds", seconds, "\n")
cat("lrt", format(lrt, digits = 15), "\n")
