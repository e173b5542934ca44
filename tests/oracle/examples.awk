# usage: awk -v folder=DIR -f examples.awk PAGE
# Takes the examples out of a man page or the README. Each command after a "$ " goes to DIR/N.sh,
# and the lines below it to DIR/N.out.

function unescape(text) {
	gsub(/\\&/, "", text)
	gsub(/\\-/, "-", text)
	gsub(/\\\(aq/, "'", text)
	gsub(/\\\(ga/, "`", text)
	gsub(/\\\(ha/, "^", text)
	gsub(/\\\(ti/, "~", text)
	gsub(/\\e/, "\\", text)
	return text
}

FILENAME ~ /README$/ {
	if (!sub(/^    /, "")) {
		in_example = 0
		next
	}
}
FILENAME !~ /README$/ {
	if (/^\./) {
		in_example = 0
		next
	}
	$0 = unescape($0)
}
/^\$ / {
	close(name ".sh")
	close(name ".out")
	name = sprintf("%s/%03d", folder, ++count)
	printf "" >(name ".out")
	in_example = goes_on = 1
	$0 = substr($0, 3)
}
in_example {
	print >(name (goes_on ? ".sh" : ".out"))
	if (goes_on && /<<'EOF'$/)
		in_here_document = 1
	else if ($0 == "EOF")
		in_here_document = 0
	open_loops += goes_on * (/; do$/ - /^ *done/)
	goes_on = goes_on && (in_here_document || open_loops > 0 || /[|\\]$/)
}
