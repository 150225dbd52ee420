#!/bin/sh
# help.sh PROGRAM   prints every command's --help as records, one a line, with tabs between fields:
#   command NAME SUMMARY | usage TEXT | text LINE | flag LETTER NAME VALUE HELP HEADING | example TEXT
# A flag has a heading if it is one that commands share.
# The man page, the completions and docs/commands.md are all made from these.
set -eu
program=$1
overview=$("$program" --help)

echo "$overview" | sed -n '/^Commands:/,/^$/s/^  //p' | while read -r name summary; do
    printf 'command\t%s\t%s\n' "$name" "$summary"
    page=$("$program" "$name" --help)
    printf '%s\n' "$page" | awk -v OFS='\t' '
        function end_flag() {
            if (flag) print "flag", letter, flag, value, help, heading
            flag = ""
        }
        NR == 1 { sub(/^Usage: /, ""); print "usage", $0; part = "text"; getline; next }
        /^Example:$/ { end_flag(); part = "example"; next }
        /^[A-Z][a-z ]*:$/ { end_flag(); part = "flags"; heading = $0 == "Flags:" ? "" : substr($0, 1, length($0) - 1); next }
        part == "text" { print "text", $0 }
        part == "example" && NF { sub(/^ +/, ""); print "example", $0 }
        part == "flags" && /^  (-.,|   ) --/ {
            end_flag()
            letter = substr($0, 3, 1) == "-" ? substr($0, 4, 1) : ""
            split(substr($0, 9), columns, /  +/)
            split(columns[1], words, " ")
            flag = words[1]; value = words[2]; help = columns[2]
            next
        }
        part == "flags" && NF { sub(/^ +/, ""); help = help (help == "" ? "" : " ") $0 }'
done
