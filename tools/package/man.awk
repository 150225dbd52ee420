# The records of help.sh as the COMMANDS section of the man page. Run it after shared.awk.
function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/~/, "\\(ti", text)
    return "\\&" text
}

$1 == "command" { print ".SS " $2 }
$1 == "usage" { print "\\fB" roff($2) "\\fR\n.PP" }
$1 == "text" { if ($2 == "") broken = 1; else { print (broken ? ".PP\n" : "") roff($2); broken = 0 } }
function print_flag() {
    print ".TP\n\\fB" roff(($2 == "" ? "" : "-" $2 ", ") "--" $3) "\\fI" ($4 == "" ? "" : " " roff($4)) "\\fR"
    print roff($5)
    broken = 0
}
$1 == "flag" { print_flag() }
$1 == "example" {
    print ".PP\nShared flags: " its_headings ".\n.PP\nExample:\n.RS\n" roff($2) "\n.RE"
    broken = 0
}

END {
    print ".SH SHARED FLAGS"
    for (i = 1; i <= heading_count; i++) {
        print ".SS " headings[i] "\nFor " commands_of[headings[i]] "."
        for (nth = 1; nth <= flag_count[headings[i]]; nth++) {
            load_shared(headings[i], nth)
            print_flag()
        }
    }
}
