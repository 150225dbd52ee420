# Collects the flags that commands share, for markdown.awk and man.awk, so that each is listed once.
BEGIN { FS = "\t" }

function join(list, item) { return list (list == "" ? "" : ", ") item }

$1 == "command" { command = $2; its_headings = "" }
$1 == "flag" && $6 != "" {
    if (!($6 in flag_count)) headings[++heading_count] = $6
    if (!(($6, command) in takes)) {
        takes[$6, command]
        commands_of[$6] = join(commands_of[$6], command)
        its_headings = join(its_headings, $6)
    }
    if (!($3 in record_of)) flag_names[$6, ++flag_count[$6]] = $3
    record_of[$3] = $0
    takers[$3] = join(takers[$3], command)
    next
}

# Makes the heading's nth flag the current record. Its help says if only some of those commands take it.
function load_shared(heading, nth) {
    $0 = record_of[flag_names[heading, nth]]
    if (takers[$3] != commands_of[heading]) $5 = $5 "; only in " takers[$3]
}
