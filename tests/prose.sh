#!/bin/sh
# prose.sh VERDICTS.csv CHAPTER README: the chapter must give every computed
# verdict, and the README must give correctly those that it repeats.
awk -F, '
  function check(claim, printed, amplitude) {
    if (printed != want[claim, "printed"] || amplitude != want[claim, "amplitude"]) {
      print FILENAME ":" FNR ": the verdicts on \"" claim "\" are: " \
        want[claim, "printed"] "; " want[claim, "amplitude"]
      bad = 1
    }
  }
  NR == FNR { if (FNR > 1) { want[$1, $2] = $3; unsaid[$1] } next }
  /^\\claim\{/ { split($0, part, /[{}]+/); check(part[2], part[3], part[4]); delete unsaid[part[2]] }
  /^\|.*<!-- / { split($0, part, / *\| *| *<!-- | -->/); check(part[3], part[5], part[6]); repeated++ }
  END {
    for (claim in unsaid) { print "no prose for the claim \"" claim "\""; bad = 1 }
    if (!repeated) { print "the README gives no verdicts"; bad = 1 }
    exit bad
  }' "$@"
