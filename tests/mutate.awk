# Copy a noweb file with the text $OLD replaced by $NEW in the chunk $CHUNK.
# Fails unless exactly one line of that chunk has the text.
/^<<.*>>=$/ || /^@( |$)/ { inside = $0 == "<<" ENVIRON["CHUNK"] ">>="; print; next }
inside && (at = index($0, ENVIRON["OLD"])) {
  $0 = substr($0, 1, at - 1) ENVIRON["NEW"] substr($0, at + length(ENVIRON["OLD"]))
  found++
}
{ print }
END { exit found != 1 }
