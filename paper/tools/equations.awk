# equations.awk dlf.nw tests/test-*.c: a tab-separated row for each equation:
# number, chunk, line, C function, test file, tests, as printed or corrected.
# It fails if an equation lacks its chunk or its test.
function name_in(line) { sub(/ *(\(|\[| =).*/, "", line); sub(/.*[ *]/, "", line); return line }
function complain(text) { print "equations: " text >"/dev/stderr"; bad = 1 }

# A chunk's function is the last it defines, or else the one around its use.
function owner(c) { return defines[c] != "" ? defines[c] : around[c] != "" ? around[c] : c in parent ? owner(parent[c]) : "" }

FILENAME ~ /\.nw$/ {
  if (match($0, /begin\{paper\}\{U?[0-9]+/)) typeset[substr($0, RSTART + 13, RLENGTH - 13)]
  if (match($0, /begin\{departure\}\{U?[0-9]+/)) corrected[substr($0, RSTART + 17, RLENGTH - 17)]
  if (/^<<.*>>=$/) {
    current = substr($0, 3, length($0) - 5)
    if (current ~ /^(Eq\. |Formula U)[0-9]+: /) {
      split(current, word, /[ :]/)
      chunk[word[2]] = current
      line[word[2]] = FNR
    }
  } else if (/^@( |$)/) current = ""
  else if (current == "") next
  else if (match($0, /<<.*>>/)) {
    used = substr($0, RSTART + 2, RLENGTH - 4)
    parent[used] = current
    around[used] = RSTART > 1 ? defines[current] : ""
    outermost[used] = RSTART == 1 && current ~ /\.[ch]$/
  } else if (/^(static |inline |const )*[A-Za-z_]+ \*?[a-z_0-9]+\(/ && !/^return/) defines[current] = name_in($0)
  else if (/^(static )?const [a-z]+ [A-Za-z_]+(\[| =)/ && !(current in constant)) constant[current] = name_in($0)
  next
}

match($0, /^TEST\((eq|u)[0-9]+_[A-Za-z_0-9]*/) {
  test = substr($0, 6, RLENGTH - 5)
  id = toupper(substr(test, 1, index(test, "_") - 1))
  sub(/^EQ/, "", id)
  tests[id] = tests[id] (tests[id] == "" ? "" : " ") test
  file[id] = FILENAME
}

END {
  for (id in chunk) if (!(id in typeset)) complain(id " has a chunk but is not typeset")
  for (pass = 0; pass < 2; pass++) {
    for (k = 1; (id = (pass ? "U" : "") k) in typeset; k++) {
      c = chunk[id]
      if (c == "") complain(id " has no chunk")
      if (tests[id] == "") complain(id " has no test")
      printf "%s\t%s\t%d\t%s\t%s\t%s\t%s\n", id, c, line[id], outermost[c] && defines[c] == "" ? constant[c] : owner(c),
        file[id], tests[id], id in corrected ? "corrected" : "as printed"
    }
    if (!pass && k != 27) complain("equation " k " is not typeset")
  }
  exit bad
}
