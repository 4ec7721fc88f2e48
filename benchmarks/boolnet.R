# The peer. "attractors MODEL" prints their number. "pulses MODEL STARTS" flips each gene
# in each start (a 0/1 string a line) and prints 1 where the default protocol is irreversible.
suppressMessages(library(BoolNet))
arguments <- commandArgs(trailingOnly = TRUE)
with_header <- tempfile()
writeLines(c("targets, factors", readLines(arguments[2], warn = FALSE)), with_header)
network <- loadNetwork(with_header)

first_recurring <- function(net, state) {
  unlist(tail(getPathToAttractor(net, state, includeAttractorStates = "first"), 1))
}

if (arguments[1] == "attractors") {
  cat(length(getAttractors(network, method = "sat.exhaustive")$attractors))
} else for (line in readLines(arguments[3])) {
  start <- as.integer(strsplit(line, "")[[1]])
  for (gene in seq_along(start)) {
    pushed <- replace(start, gene, 1 - start[gene])
    held <- first_recurring(fixGenes(network, gene, pushed[gene]), pushed)
    path <- as.matrix(getPathToAttractor(network, replace(held, gene, start[gene])))
    cat(as.integer(!any(colSums(t(path) != start) == 0)))
  }
}
