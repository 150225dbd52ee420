#!/bin/sh
# samples.sh PROGRAM FOLDER   writes the sample files that streams/README.md describes
set -eu
program=$1 folder=$2
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# Park and Miller's generator, since each awk has a rand() of its own.
RANDOM_NUMBERS='
function uniform() { state = (state ? state : 20180101) * 48271 % 2147483647; return state / 2147483647 }
function normal() { return 2 * (uniform() + uniform() + uniform() - 1.5) }'

"$program" generate ws --nodes 300 --degree 8 -q -o "$folder/sample.txt"
"$program" generate ba --nodes 300 --degree 8 -q -o "$work/hubs"
"$program" generate er --nodes 300 --degree 8 -q -o "$work/random"
"$program" diff "$folder/sample.txt" "$work/hubs" "$work/random" -q -o "$folder/sample.log"

"$program" generate ba --nodes 80 --degree 12 -q | awk "$RANDOM_NUMBERS"'
{ pair[NR] = $0 }
END {
    monday = 1704067200
    for (minute = 0; minute < 14 * 1440; minute++) {
        hour = minute / 60 % 24
        chance = (hour >= 8 && hour < 20 ? 0.3 : 0.03) * (minute / 1440 % 7 < 5 ? 1 : 0.35)
        if (uniform() < chance) printf "%s %d\n", pair[1 + int(uniform() * NR)], monday + 60 * minute
    }
}' > "$folder/contacts.txt"

"$program" generate ws --nodes 60 --degree 6 -q | awk "$RANDOM_NUMBERS"'
function befriend(a, b) { friend[a, ++friends[a]] = b }
function any_friend(a) { return friend[a, 1 + int(uniform() * friends[a])] }
{ befriend($1, $2); befriend($2, $1) }
END {
    monday = 1704067200
    for (thread = 0; thread < 900; thread++) {
        time = monday + int(uniform() * 14 * 86400)
        from = int(uniform() * 60)
        to = any_friend(from)
        do {
            printf "p%d p%d %d\n", from, to, time
            time += 10 + int(uniform() * 240)
            kind = uniform()
            next_to = kind < 0.45 ? from : any_friend(to)
            from = to
            to = next_to
        } while (kind < 0.65)
    }
}' | LC_ALL=C sort -s -n -k 3,3 > "$folder/messages.txt"

awk "$RANDOM_NUMBERS"'
BEGIN {
    split("stem progenitor mature", stage)
    # Each module is a number of genes, then whether they vary together in each stage.
    modules = split("36:100 24:110 18:111 20:010 28:011 44:001 70:000", module)
    printf "gene"
    for (s = 1; s <= 3; s++) for (r = 1; r <= 8; r++) printf ",%s_%d", stage[s], r
    print ""
    for (m = 1; m <= modules; m++) {
        split(module[m], part, ":")
        for (i = 0; i < 24; i++) signal[i] = normal()
        for (g = 0; g < part[1]; g++) {
            level = 6 + 4 * uniform()
            noise = 0.12 + 0.4 * uniform()
            printf "G%03d", ++genes
            for (i = 0; i < 24; i++) {
                together = substr(part[2], 1 + int(i / 8), 1)
                printf ",%d", 2 ^ (level + together * signal[i] + noise * normal())
            }
            print ""
        }
    }
}' > "$folder/expression.csv"

awk "$RANDOM_NUMBERS"'
function arc(from, to, effect) {
    if ((from, to) in seen) return
    seen[from, to]
    printf "%s\t%s\t%s\n", from, to, effect
}
function any_effect() { return uniform() < 0.6 ? "activates" : "represses" }
function factor(most) { return 1 + int(uniform() * most) }
BEGIN {
    print "regulator\ttarget\teffect"
    # Each factor but the first six is regulated by an earlier one.
    for (f = 7; f <= 60; f++) arc("TF" (master[f] = factor(f - 1)), "TF" f, sign[f] = any_effect())
    for (g = 1; g <= 400; g++) {
        f = factor(60)
        arc("TF" f, "gene" g, effect = any_effect())
        chance = uniform()
        if (sign[f] == "activates" && chance < (effect == "activates" ? 0.2 : 0.12))
            arc("TF" master[f], "gene" g, "activates")
        else if (chance > 0.6)
            arc("TF" factor(60), "gene" g, any_effect())
    }
}' > "$folder/regulation.tsv"
