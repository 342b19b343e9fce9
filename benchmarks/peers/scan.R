# Fits the genotypic mixed model to each locus with lme4.
# Arguments: a file of doubles (g/2, locus after locus), the number of lines, the individuals per line.
if (!suppressMessages(requireNamespace("lme4", quietly = TRUE))) {
  cat("the R package lme4 is not installed\n")
  quit(status = 3)
}
arguments <- commandArgs(trailingOnly = TRUE)
lines <- as.integer(arguments[2])
per_line <- as.integer(arguments[3])
values <- readBin(arguments[1], "double", file.size(arguments[1]) / 8, endian = "little")
loci <- matrix(values, nrow = lines * per_line)
line <- factor(rep(seq_len(lines), each = per_line))
treatment <- factor(rep(1:2, each = lines * per_line / 2))
control <- lme4::lmerControl(calc.derivs = FALSE)

wald <- function(y) {
  tryCatch(
    suppressMessages(suppressWarnings({
      fit <- lme4::lmer(y ~ treatment + (1 | line), control = control)
      lme4::fixef(fit)[[2]]^2 / vcov(fit, correlation = FALSE)[2, 2]
    })),
    error = function(e) NA
  )
}

invisible(wald(loci[, 1]))
seconds <- system.time(f <- apply(loci, 2, wald))[["elapsed"]]
cat("version", as.character(packageVersion("lme4")), "\n")
cat("seconds", seconds, "\n")
cat("f", format(f, digits = 12), "\n")
