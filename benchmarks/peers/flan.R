# Times flan's maximum-likelihood fit of mutations and fitness, for each experiment of a CSV file.
# Arguments: the file, and the count at which flan caps jackpots.
if (!requireNamespace("flan", quietly = TRUE)) {
  cat("the R package flan is not installed\n")
  quit(status = 3)
}
suppressPackageStartupMessages(library(flan))
arguments <- commandArgs(trailingOnly = TRUE)
counts <- read.csv(arguments[1])
assays <- split(counts$mutants, factor(counts$experiment, unique(counts$experiment)))
cap <- as.numeric(arguments[2])

invisible(mutestim(c(0, 1, 2, 5, 30)))
time <- system.time(fits <- lapply(assays, function(mc) suppressWarnings(mutestim(mc, winsor = cap))))

cat("version", as.character(packageVersion("flan")), "\n")
cat("seconds", time[["elapsed"]], "\n")
cat("mutations", sprintf("%.12g", sapply(fits, `[[`, "mutations")), "\n")
cat("rho", sprintf("%.12g", sapply(fits, `[[`, "fitness")), "\n")
