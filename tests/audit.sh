#!/bin/sh
# audit.sh SCRATCH: print the table of equations; then build each wrong version
# in tests/mutants.txt and require that equation's own test to fail.
# Needs CC and LIBS.  ONLY, a pattern, restricts it to some equations.
# shellcheck disable=SC2086 # CC and LIBS are lists of words
set -eu
scratch=$1
tab=$(printf '\t')
export CMOCKA_MESSAGE_OUTPUT=TAP

# trial FOLDER TEST-FILE: tangle FOLDER/dlf.nw and link one test program there.
# Modules that are as in the original are not compiled again.
trial() {
  noroots "$1/dlf.nw" | sed -n 's/^<<\(.*\.[ch]\)>>$/\1/p' | while read -r root; do
    notangle -R"$root" "$1/dlf.nw" >"$1/$root"
  done
  headers=$(cat "$1"/*.h | cksum)
  for source in "$1"/*.c; do
    original=$scratch/original/${source##*/}
    if grep -q '^int main' "$source"; then continue; fi
    if [ "$source" != "$original" ] && cmp -s "$source" "$original" &&
      [ "$headers" = "$(cat "$scratch"/original/*.h | cksum)" ]; then
      cp "${original%.c}.o" "$1"
    else
      $CC -w -c "$source" -o "${source%.c}.o" || return 1
    fi
  done
  link_test "$1" "$2"
}

link_test() { $CC -w -I"$1" "$2" tests/support.c "$1"/*.o $LIBS -o "$1/$(basename "$2" .c)"; }

# own_tests FOLDER TEST-FILE NUMBER: run that equation's tests, and no others.
own_tests() {
  timeout 60 "$1/$(basename "$2" .c)" "$(echo "$3" | sed 's/^U/u/; s/^[0-9]/eq&/')_*" 2>&1
}

# The script calls itself for each mutant, several at a time.
if [ $# = 2 ]; then
  IFS=$tab read -r id fault OLD NEW <<RECORD
$(sed -n "$2p" "$scratch/mutants")
RECORD
  CHUNK=$(awk -F "$tab" -v id="$id" '$1 == id { print $2 }' "$scratch/table")
  file=$(awk -F "$tab" -v id="$id" '$1 == id { print $5 }' "$scratch/table")
  export CHUNK OLD NEW
  here=$scratch/$2
  mkdir "$here"
  if ! awk -f tests/mutate.awk dlf.nw >"$here/dlf.nw"; then
    outcome='DOES NOT APPLY'
  elif ! own_tests "$scratch/original" "$file" "$id" >"$here/control" || ! grep -q '^ok' "$here/control"; then
    outcome='TEST FAILS ANYWAY'
  elif ! trial "$here" "$file" 2>"$here/log"; then
    outcome='DOES NOT COMPILE'
  elif own_tests "$here" "$file" "$id" | grep -q '^not ok [0-9]'; then
    outcome=caught
  else
    outcome=SURVIVED
  fi
  printf '%s\t%s\t%s\n' "$id" "$outcome" "$fault"
  exit
fi

rm -rf "$scratch"
mkdir -p "$scratch/original"
awk -f paper/tools/equations.awk dlf.nw tests/test-*.c >"$scratch/all"
grep -E "^(${ONLY:-.*})$tab" "$scratch/all" >"$scratch/table"
awk -F "$tab" '{ printf "%-4s %-56s dlf.nw:%-5d %-23s %-11s %s\n", $1, $2, $3, $4, $7, $6 }' "$scratch/table"

cp dlf.nw "$scratch/original"
trial "$scratch/original" tests/test-wave.c
cut -f5 "$scratch/table" | sort -u | while read -r file; do link_test "$scratch/original" "$file"; done
awk -v RS= -F '\n' '!/^#/ { sub(/ /, "\t", $1); print $1 "\t" substr($2, 3) "\t" substr($3, 3) }' \
  tests/mutants.txt | grep -E "^(${ONLY:-.*})$tab" >"$scratch/mutants" || true
seq "$(wc -l <"$scratch/mutants")" | xargs -r -n 1 -P "$(nproc)" sh "$0" "$scratch" >"$scratch/outcomes"

echo
sort -V "$scratch/outcomes" | awk -F "$tab" '
  NR == FNR { kind[$1] = $1 ~ /^U/; next }
  { printf "%-4s %s: %s\n", $1, $2, $3; if ($2 == "caught") caught[$1]; else missed[$1] }
  END {
    for (id in kind) {
      total[kind[id]]++
      if (id in caught && !(id in missed)) good[kind[id]]++
      else { bad = 1; if (!(id in missed)) print id " has no mutant" }
    }
    printf "\n%d of %d unnumbered formulas: wrong version caught\n", good[1], total[1]
    printf "%d of %d equations: wrong version caught\n", good[0], total[0]
    exit bad
  }' "$scratch/table" -
