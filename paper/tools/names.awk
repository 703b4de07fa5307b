# A noweb filter that enters the public C functions and types in the index.
function define(name) { if (!((name, chunk) in seen)) print "@index defn " name; seen[name, chunk] }
/^@begin code/ { code = 1; chunk++; line = "" }
/^@end code/ { code = 0 }
code && /^@text / { line = line substr($0, 7) }
code && /^@use / { line = line "<" }
code && /^@nl/ {
  if (line ~ /^((static )?inline |const )*[A-Za-z_]+ \*?[a-z0-9]+_[a-z_0-9]+\(/ && line !~ /^return/) {
    pending = line
    sub(/\(.*/, "", pending)
    sub(/.*[ *]/, "", pending)
  }
  if (pending != "" && line ~ /[{;]/) { # a body, not a prototype
    if (line ~ /\{/) define(pending)
    pending = ""
  }
  if (line ~ /^(\}|typedef (struct|enum) .*) [A-Z][a-z]+;$/) {
    sub(/.* /, "", line)
    define(substr(line, 1, length(line) - 1))
  }
  line = ""
}
{ print }
