#!/bin/bash
# The book and the README against the tables and the code.
. tests/support.sh

test_the_prose_gives_the_computed_verdicts() {
  sh "$root/tests/prose.sh" "$root"/{data/expected/verdicts.csv,paper/verdicts.nw,README.md}
}

test_a_wrong_verdict_would_be_noticed() {
  sed 's/^\\claim{sparse}{does not hold}/\\claim{sparse}{holds}/' "$root/paper/verdicts.nw" >wrong.nw
  fails 1 '' sh -c "sh '$root/tests/prose.sh' '$root/data/expected/verdicts.csv' wrong.nw '$root/README.md' >&2"
}

test_the_committed_scores_agree_with_the_prototypes() {
  awk -F, -f "$root"/tests/{prototype.awk,vectors/prototype-scores.csv} "$root/data/expected/scores.csv"
}

test_every_equation_has_a_chunk_a_test_and_a_mutant() {
  awk -f "$root"/paper/tools/equations.awk "$root"/dlf.nw "$root"/tests/test-*.c | cut -f1 >equations
  grep -Eo '^U?[0-9]+' "$root/tests/mutants.txt" | uniq | diff equations -
}

test_every_key_is_in_the_guide_and_the_manual_page() {
  notangle -R'the keys of a case' "$root/paper/case.nw" | grep -o '\.[a-z_]*"' | tr -d '."' >keys
  [ "$(wc -l <keys)" -ge 40 ]
  while read -r key; do
    grep -qw "$key" "$root/paper/guide.nw"
    grep -qw "$key" "$root/paper/dlf.1"
  done <keys
}

run_tests
