# The records of help.sh as docs/commands.md. Run it after shared.awk.
function prose(text) {
    gsub(/[*_<|]/, "\\\\&", text)
    return text
}

function link(heading,    anchor) {
    anchor = tolower(heading)
    gsub(/ /, "-", anchor)
    return "[" heading "](#" anchor ")"
}

function flag_row(    written) {
    written = ($2 == "" ? "" : "-" $2 ", ") "--" $3 ($4 == "" ? "" : " " $4)
    gsub(/\|/, "\\|", written)
    return "| `" written "` | " prose($5) " |\n"
}

BEGIN { FLAGS_HEAD = "| flag | meaning |\n|---|---|\n" }

$1 == "command" {
    index_rows = index_rows "| " link($2) " | " prose($3) " |\n"
    body = body "\n## " $2 "\n"
    flags = 0
}
$1 == "usage" { body = body "\n```text\n" $2 "\n```\n\n" }
$1 == "text" { body = body prose($2) "\n" }
$1 == "flag" { body = body (flags++ ? "" : FLAGS_HEAD) flag_row() }
$1 == "example" {
    links = ""
    count = split(its_headings, own, ", ")
    for (i = 1; i <= count; i++) links = join(links, link(own[i]))
    body = body (flags ? "\n" : "") "Shared flags: " links ".\n\n```text\n" $2 "\n```\n"
}

END {
    print "# Commands\n"
    print "<!-- Made from --help by `make docs`; edit the tables in src/cli instead. -->\n"
    print "Flags may stand before or after files, and `-` is standard input. Results go to standard output,"
    print "and notes to standard error. The exit status is 0 when done, 1 for bad input or a failed read or"
    print "write, 2 for bad usage, and 3 when a checkpoint finds a wrong count.\n"
    printf "| command | what it does |\n|---|---|\n%s%s\n## Shared flags\n", index_rows, body
    for (i = 1; i <= heading_count; i++) {
        printf "\n### %s\n\nFor %s.\n\n%s", headings[i], commands_of[headings[i]], FLAGS_HEAD
        for (nth = 1; nth <= flag_count[headings[i]]; nth++) {
            load_shared(headings[i], nth)
            printf "%s", flag_row()
        }
    }
}
