# Rscript tables.R PROGRAM   reads the program's tables with read.delim, as the manual says that R can.
program <- shQuote(normalizePath(commandArgs(trailingOnly = TRUE)))
read_output <- function(arguments, ...) read.delim(pipe(paste(program, arguments, "--quiet")), ...)
as_text <- c(u = "character", v = "character", time = "character")

rows <- read_output("stream -g streams/sample.txt streams/sample.log -p triangle", colClasses = as_text)
stopifnot(
    nrow(rows) == length(readLines("streams/sample.log")) + 1,
    rows$op[1] == "init", is.na(rows$u[1]), is.integer(rows$triangle_f1),
    rows$triangle_f1[1] + cumsum(rows$triangle_df1) == rows$triangle_f1
)

# R's own count of the triangles and wedges, from the adjacency matrix.
edges <- as.matrix(read.table("streams/sample.txt")) + 1
adjacent <- matrix(0, max(edges), max(edges))
adjacent[rbind(edges, edges[, 2:1])] <- 1
triangles <- sum(diag(adjacent %*% adjacent %*% adjacent)) / 6
wedges <- sum(choose(rowSums(adjacent), 2))
stopifnot(read_output("count streams/sample.txt -p triangle -p wedge")$f1 == c(triangles, wedges))
census <- read_output("census streams/sample.txt -k 3 --random 10")
stopifnot(
    census$count[match(c("triangle", "wedge"), census$pattern)] == c(triangles, wedges - 3 * triangles),
    is.double(census$z), abs(sum(census$concentration) - 1) < 1e-4
)
temporal <- read_output("temporal streams/contacts.txt --columns u,v,time --delta 1h --directed")
stopifnot(nrow(temporal) == 36, temporal$delta == "1h", sum(temporal$count) > 0)

# Names that other readers stumble over come back as they were typed.
names <- c("007", "7", "5' UTR", "a\"b", "#1", "T", "x,y", "caf\u00e9")
log <- tempfile()
writeLines(paste("+", "hub", paste0('"', gsub('"', '""', names), '"'), sep = "\t"), log, useBytes = TRUE)
rows <- read_output(paste("stream -p wedge", log), colClasses = as_text, encoding = "UTF-8")
stopifnot(identical(rows$v[-1], names), rows$wedge_f1 == choose(0:length(names), 2))

# A count past 2^31 is read as a double, and is exact.
star <- tempfile()
writeLines(paste("hub", paste0("leaf", 1:3000)), star)
stopifnot(read_output(paste("count -p claw --measures f1", star))$f1 == 3000 * 2999 * 2998 / 6)

cat("ok: R reads the tables\n")
