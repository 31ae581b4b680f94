# Made from cli/manual by ./dev manuals; make changes there.

function __tstr_table
    switch $argv[1]
    case "operations"; printf '%s\n' \
      "array:Store keys and values in a file." \
      "help:Show the help for an operation." \
      "sed:Run a sed script." \
      "regexp:Keep the lines that match a regular expression, like grep." \
      "match:Keep the lines that match a wildcard pattern such as *.c." \
      "contains:Keep the lines that contain TEXT, like grep -F." \
      "prefix:Keep the lines that start with TEXT." \
      "suffix:Keep the lines that end with TEXT." \
      "equal:Keep the lines that are equal to OTHER." \
      "less:Keep the lines that sort before OTHER." \
      "compare:Print -1, 0 or 1 for a line that sorts before, equal to or after OTHER." \
      "number:Keep the lines that are numbers and compare to VALUE in the given way." \
      "is:Keep the lines that are of a certain type, such as digit or integer." \
      "first:Print the position of the first NEEDLE in each line, or -1 if there is none." \
      "last:Print the position of the last NEEDLE in each line, or -1 if there is none." \
      "regsub:Replace the first match of a regular expression in each line, like sed's s command." \
      "map:Replace several literal strings in one pass." \
      "lookup:Replace a line that is exactly equal to a key with that key's value." \
      "replace:Replace the characters from position FIRST to LAST with NEW." \
      "range:Keep the characters from position FIRST to LAST, like cut -c." \
      "index:Keep only the character at position INDEX." \
      "drop:Remove the first N characters." \
      "limit:Shorten long lines to at most BYTES bytes, ending them with an ellipsis." \
      "before:Keep the text before the first SEP." \
      "after:Keep the text after the first SEP." \
      "search:Remove everything before the first TEXT." \
      "scan:Remove everything before the first CHAR." \
      "scan-back:Remove everything after the last CHAR." \
      "skip:Remove every CHAR from the start of the line." \
      "cstring:Keep the text before the first NUL byte." \
      "append:Add TEXT to the end of each line." \
      "prepend:Add TEXT to the start of each line." \
      "insert:Insert TEXT before the character at position INDEX." \
      "repeat:Repeat the text of each line COUNT times." \
      "reverse:Reverse the characters of each line, like rev." \
      "tolower:Convert to lowercase." \
      "toupper:Convert to uppercase." \
      "totitle:Capitalize the first character, and convert the rest to lowercase." \
      "restyle:Rewrite a name in another style, such as snake_case or camelCase." \
      "normalize:Convert to a Unicode normalization form." \
      "trim:Remove whitespace from both ends of each line." \
      "trimleft:Remove whitespace from the start of each line." \
      "trimright:Remove whitespace from the end of each line." \
      "pad:Add spaces on the right until each line is WIDTH columns wide." \
      "format:Format each line, like printf." \
      "escape:Escape text so that it is safe in a URL, JSON, HTML, a shell command or a pattern." \
      "unescape:Decode text that was escaped for a URL, JSON, HTML and so on." \
      "field:Print the chosen fields, like cut or awk's print \$2." \
      "lines:Keep the chosen lines, by number or between two patterns." \
      "enumerate:Put the line number and a tab before each line." \
      "split:Split each line at SEP, and print each part on its own line." \
      "join:Join all the lines into one, with SEP between them." \
      "concat:Trim all the lines and join them with spaces, leaving out empty ones." \
      "unique:Remove duplicate lines, keeping the first of each." \
      "length:Print the number of characters in each line." \
      "bytelength:Print the number of bytes in each line, in UTF-8." \
      "width:Print the width of each line in terminal columns." \
      "wordstart:Print the position where the word at INDEX starts." \
      "wordend:Print the position just after the end of the word at INDEX." \
      "sum:Add up the lines, or the fields chosen with -field." \
      "tally:Count how often each distinct line occurs, like sort | uniq -c | sort -rn." \
      "calc:Replace each line with the value of an awk expression." \
      "if:Keep the lines for which an awk expression is true." \
      "stats:Compute statistics such as count, sum and mean, optionally for each group." \
      "sort:Sort the lines, or sort by the fields chosen with -field." \
      "align:Line up the fields in columns, like column -t." \
      "subst:Fill in \${NAME} and \${NAME:-default} in a template, like envsubst." \
      "put:Insert TEXT as a new line, by default at the end of each file." \
      "ensure:Add LINE to each file that does not already contain it."
    case "calls"; printf '%s\n' \
      "set:Set one or more keys, creating the array if necessary." \
      "get:Print each key and its value, separated by a tab. PATTERN selects keys." \
      "names:Print the keys, or only those that match PATTERN, in byte order." \
      "size:Print the number of elements, or 0 if the file is not an array." \
      "exists:Exit with status 0 if the file is an array, and 1 if it is not." \
      "unset:Remove the keys that match PATTERN. Without PATTERN, remove the whole file." \
      "startsearch:Start a search that visits each key in turn, and print its ID. The ID is valid until an element is added or removed." \
      "nextelement:Print the next key of a search. At the end, print nothing and exit with status 1." \
      "anymore:Exit with status 0 if a search has more keys, and 1 if it does not." \
      "donesearch:End a search." \
      "value:Print the value of KEY, or exit with status 1 if it does not exist." \
      "incr:Add N (by default 1) to the value of KEY, and print the result. A new key starts at 0."
    case "next"; printf '%s\n' \
      "then:Pass the result to another operation."
    case "operands regexp"; printf '%s\n' "EXP"
    case "switches regexp"; printf '%s\n' \
      "-inline:print the match and its groups, separated by tabs" \
      "-all:with -inline or -group, print every match instead of only the first" \
      "-indices:with -inline, -group or -o, print the first and last position instead of the text" \
      "-group:print only group N of the match" \
      "-o:print every match on its own line, like grep -o" \
      "-nocase:ignore case" \
      "-literal:treat the pattern, and any replacement, as literal text" \
      "-expanded:ignore whitespace and # comments in the pattern" \
      "-line:turn on both -linestop and -lineanchor" \
      "-linestop:keep . and [^x] from matching a newline" \
      "-lineanchor:let ^ and \$ match at each line of a multiline record" \
      "-start:start searching at this position" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "values regexp -group"; printf '%s\n' "N"
    case "values regexp -start"; printf '%s\n' "INDEX"
    case "operands match"; printf '%s\n' "PATTERN"
    case "switches match"; printf '%s\n' \
      "-nocase:ignore case" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands contains"; printf '%s\n' "TEXT"
    case "switches contains"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands prefix"; printf '%s\n' "TEXT"
    case "switches prefix"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands suffix"; printf '%s\n' "TEXT"
    case "switches suffix"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands equal"; printf '%s\n' "OTHER"
    case "switches equal"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase" \
      "-length:compare only the first N characters" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "values equal -length"; printf '%s\n' "N"
    case "operands less"; printf '%s\n' "OTHER"
    case "switches less"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands compare"; printf '%s\n' "OTHER"
    case "switches compare"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase" \
      "-length:compare only the first N characters"
    case "values compare -length"; printf '%s\n' "N"
    case "operands number"; printf '%s\n' "RELATION" "VALUE"
    case "switches number"; printf '%s\n' \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands is"; printf '%s\n' "CLASS"
    case "switches is"; printf '%s\n' \
      "-strict:reject empty text, which passes by default" \
      "-failindex:print the position of the first invalid character, or an empty line if the text is valid" \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands first"; printf '%s\n' "NEEDLE"
    case "switches first"; printf '%s\n' \
      "-start:start searching at this position"
    case "values first -start"; printf '%s\n' "INDEX"
    case "operands last"; printf '%s\n' "NEEDLE"
    case "switches last"; printf '%s\n' \
      "-start:search only up to this position"
    case "values last -start"; printf '%s\n' "INDEX"
    case "operands regsub"; printf '%s\n' "EXP" "SUBSPEC"
    case "switches regsub"; printf '%s\n' \
      "-all:replace every match, like sed's g flag" \
      "-nth:replace only the Nth match; with -all, also the ones after it" \
      "-max:stop after N replacements in each file" \
      "-verbatim:treat the replacement as literal text; use this if it comes from a shell variable" \
      "-command:compute each replacement by running SUBSPEC, which is 'tstr ...', 'string ...', 'format ...' or a program" \
      "-keep-case:ignore case, and give the replacement the same case as the match (lower, UPPER or Title)" \
      "-only:print only the lines in which something was replaced" \
      "-count:print the number of replacements for each line, instead of the line" \
      "-nocase:ignore case" \
      "-literal:treat the pattern, and any replacement, as literal text" \
      "-expanded:ignore whitespace and # comments in the pattern" \
      "-line:turn on both -linestop and -lineanchor" \
      "-linestop:keep . and [^x] from matching a newline" \
      "-lineanchor:let ^ and \$ match at each line of a multiline record" \
      "-start:start searching at this position"
    case "values regsub -nth"; printf '%s\n' "N"
    case "values regsub -max"; printf '%s\n' "N"
    case "values regsub -start"; printf '%s\n' "INDEX"
    case "operands map"; printf '%s\n' "MAPPING"
    case "switches map"; printf '%s\n' \
      "-nocase:ignore case" \
      "-longest:if several keys match at the same place, use the longest" \
      "-words:replace only whole words" \
      "-styles:also replace each name in snake_case, kebab-case, camelCase, PascalCase and CONSTANT_CASE" \
      "-keep-case:ignore case, and give the replacement the same case as the match (lower, UPPER or Title)" \
      "-only:print only the lines in which something was replaced" \
      "-pair:give one key and its value as literal text, instead of MAPPING (can be repeated)" \
      "-table:read the pairs from FILE instead of MAPPING; each line has a key, a tab and a value, or FILE is a .csv file with two columns" \
      "-array:read the pairs from a tarray file instead of MAPPING; longer keys are tried first"
    case "values map -pair"; printf '%s\n' "KEY" "VALUE" "="
    case "values map -table"; printf '%s\n' "FILE" "="
    case "values map -array"; printf '%s\n' "ARRAY" "="
    case "operands lookup"; printf '%s\n' "MAPPING"
    case "switches lookup"; printf '%s\n' \
      "-default:replace anything that is not a key with TEXT" \
      "-nocase:ignore case" \
      "-only:print only the lines in which something was replaced" \
      "-pair:give one key and its value as literal text, instead of MAPPING (can be repeated)" \
      "-table:read the pairs from FILE instead of MAPPING; each line has a key, a tab and a value, or FILE is a .csv file with two columns" \
      "-array:read the pairs from a tarray file instead of MAPPING; longer keys are tried first"
    case "values lookup -default"; printf '%s\n' "TEXT"
    case "values lookup -pair"; printf '%s\n' "KEY" "VALUE" "="
    case "values lookup -table"; printf '%s\n' "FILE" "="
    case "values lookup -array"; printf '%s\n' "ARRAY" "="
    case "operands replace"; printf '%s\n' "FIRST" "LAST" "NEW"
    case "switches replace"; printf '%s\n' \
      "-graphemes:treat a letter with its accents, or a compound emoji, as one character"
    case "operands range"; printf '%s\n' "FIRST" "LAST"
    case "switches range"; printf '%s\n' \
      "-graphemes:treat a letter with its accents, or a compound emoji, as one character"
    case "operands index"; printf '%s\n' "INDEX"
    case "switches index"; printf '%s\n' \
      "-graphemes:treat a letter with its accents, or a compound emoji, as one character"
    case "operands drop"; printf '%s\n' "N"
    case "switches drop"; printf '%s\n' \
      "-fixed:keep the line the same length, by adding spaces at the end"
    case "operands limit"; printf '%s\n' "BYTES"
    case "switches limit"; printf '%s\n' \
      "-ellipsis:end a shortened line with TEXT instead of three dots"
    case "values limit -ellipsis"; printf '%s\n' "TEXT"
    case "operands before"; printf '%s\n' "SEP"
    case "switches before"; printf '%s\n' \
      "-last:use the last SEP instead of the first" \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase"
    case "operands after"; printf '%s\n' "SEP"
    case "switches after"; printf '%s\n' \
      "-last:use the last SEP instead of the first" \
      "-keep:print a line unchanged if it does not contain the separator, as cut does" \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase"
    case "operands search"; printf '%s\n' "TEXT"
    case "switches search"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase"
    case "operands scan"; printf '%s\n' "CHAR"
    case "switches scan"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase"
    case "operands scan-back"; printf '%s\n' "CHAR"
    case "switches scan-back"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase"
    case "operands skip"; printf '%s\n' "CHAR"
    case "switches skip"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, ignore the case of only A to Z, and compare them as uppercase"
    case "operands append"; printf '%s\n' "TEXT"
    case "operands prepend"; printf '%s\n' "TEXT"
    case "operands insert"; printf '%s\n' "INDEX" "TEXT"
    case "switches insert"; printf '%s\n' \
      "-fixed:keep the line the same length, by cutting characters off the end"
    case "operands repeat"; printf '%s\n' "COUNT"
    case "switches reverse"; printf '%s\n' \
      "-graphemes:treat a letter with its accents, or a compound emoji, as one character"
    case "switches tolower"; printf '%s\n' \
      "-first:convert only the character at this position, or from there to -last" \
      "-last:stop converting after this position" \
      "-full:use Unicode's full case rules, which can turn one letter into several" \
      "-locale:use the full case rules of a language, such as tr for Turkish"
    case "values tolower -first"; printf '%s\n' "INDEX"
    case "values tolower -last"; printf '%s\n' "INDEX"
    case "values tolower -locale"; printf '%s\n' "TAG"
    case "switches toupper"; printf '%s\n' \
      "-first:convert only the character at this position, or from there to -last" \
      "-last:stop converting after this position" \
      "-full:use Unicode's full case rules, which can turn one letter into several" \
      "-locale:use the full case rules of a language, such as tr for Turkish"
    case "values toupper -first"; printf '%s\n' "INDEX"
    case "values toupper -last"; printf '%s\n' "INDEX"
    case "values toupper -locale"; printf '%s\n' "TAG"
    case "switches totitle"; printf '%s\n' \
      "-first:convert only the character at this position, or from there to -last" \
      "-last:stop converting after this position" \
      "-full:use Unicode's full case rules, which can turn one letter into several" \
      "-locale:use the full case rules of a language, such as tr for Turkish"
    case "values totitle -first"; printf '%s\n' "INDEX"
    case "values totitle -last"; printf '%s\n' "INDEX"
    case "values totitle -locale"; printf '%s\n' "TAG"
    case "operands restyle"; printf '%s\n' "NAMING"
    case "operands normalize"; printf '%s\n' "FORM"
    case "switches trim"; printf '%s\n' \
      "-chars:remove any of these characters instead of whitespace"
    case "values trim -chars"; printf '%s\n' "SET"
    case "switches trimleft"; printf '%s\n' \
      "-chars:remove any of these characters instead of whitespace"
    case "values trimleft -chars"; printf '%s\n' "SET"
    case "switches trimright"; printf '%s\n' \
      "-chars:remove any of these characters instead of whitespace"
    case "values trimright -chars"; printf '%s\n' "SET"
    case "operands pad"; printf '%s\n' "WIDTH"
    case "switches pad"; printf '%s\n' \
      "-left:add the spaces on the left" \
      "-center:add the spaces on both sides" \
      "-with:pad with CHAR instead of spaces"
    case "values pad -with"; printf '%s\n' "CHAR"
    case "operands format"; printf '%s\n' "FORMAT"
    case "switches format"; printf '%s\n' \
      "-arg:format VALUE instead of reading input (repeat it for each conversion)" \
      "-default:use TEXT for a field that is missing or empty"
    case "values format -arg"; printf '%s\n' "VALUE"
    case "values format -default"; printf '%s\n' "TEXT"
    case "operands escape"; printf '%s\n' "STYLE"
    case "operands unescape"; printf '%s\n' "STYLE"
    case "operands field"; printf '%s\n' "LIST"
    case "switches field"; printf '%s\n' \
      "-join:put SEP between the fields; the default is the input's separator, or a space" \
      "-keep:print a line unchanged if it does not contain the separator, as cut does"
    case "values field -join"; printf '%s\n' "SEP"
    case "operands lines"; printf '%s\n' "LIST"
    case "switches lines"; printf '%s\n' \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands split"; printf '%s\n' "SEP"
    case "switches split"; printf '%s\n' \
      "-keep:keep empty lines"
    case "operands join"; printf '%s\n' "SEP"
    case "switches unique"; printf '%s\n' \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "switches length"; printf '%s\n' \
      "-graphemes:treat a letter with its accents, or a compound emoji, as one character"
    case "operands wordstart"; printf '%s\n' "INDEX"
    case "operands wordend"; printf '%s\n' "INDEX"
    case "switches tally"; printf '%s\n' \
      "-sum:add up field N for each distinct value, instead of counting"
    case "values tally -sum"; printf '%s\n' "N"
    case "operands calc"; printf '%s\n' "EXPR"
    case "switches calc"; printf '%s\n' \
      "-as:keep the line, and add the value as a new last field; NAME goes in the header, if there is one"
    case "values calc -as"; printf '%s\n' "NAME"
    case "operands if"; printf '%s\n' "EXPR"
    case "switches if"; printf '%s\n' \
      "-v:invert the test, and keep the lines that fail it" \
      "-bool:print 1 or 0 for every line instead of filtering, and exit with status 0"
    case "operands stats"; printf '%s\n' "WHAT"
    case "switches stats"; printf '%s\n' \
      "-by:group the lines by these fields, and print one line for each group"
    case "values stats -by"; printf '%s\n' "LIST"
    case "switches sort"; printf '%s\n' \
      "-numeric:compare as numbers; text that is not a number comes last" \
      "-natural:compare runs of digits as numbers, so that v1.9 comes before v1.10" \
      "-nocase:ignore case" \
      "-locale:use the dictionary order of a language, such as de for German" \
      "-reverse:sort in descending order"
    case "values sort -locale"; printf '%s\n' "TAG"
    case "switches subst"; printf '%s\n' \
      "-pair:set the value of NAME (can be repeated)" \
      "-env-file:read values from a file of NAME=VALUE lines" \
      "-table:read values from FILE; each line has a name, a tab and a value, or FILE is a .csv file with two columns" \
      "-array:read values from a tarray file" \
      "-keep:leave a placeholder unchanged if it has no value or is not understood" \
      "-dollar:also fill in \$NAME, without braces" \
      "-at:fill in @NAME@ instead of \${NAME}" \
      "-escape:escape each value as the escape operation does, for example for json, shell, html or url"
    case "values subst -pair"; printf '%s\n' "NAME" "VALUE"
    case "values subst -env-file"; printf '%s\n' "FILE"
    case "values subst -table"; printf '%s\n' "FILE"
    case "values subst -array"; printf '%s\n' "ARRAY"
    case "values subst -escape"; printf '%s\n' "STYLE"
    case "operands put"; printf '%s\n' "TEXT"
    case "switches put"; printf '%s\n' \
      "-before:insert before each of these lines or ranges" \
      "-after:insert after each of these lines or ranges" \
      "-instead:replace each of these lines or ranges; add -inside to keep the first and last line of a range" \
      "-file:insert the contents of FILE instead of TEXT; - means standard input"
    case "values put -before"; printf '%s\n' "LIST"
    case "values put -after"; printf '%s\n' "LIST"
    case "values put -instead"; printf '%s\n' "LIST"
    case "values put -file"; printf '%s\n' "FILE" "="
    case "operands ensure"; printf '%s\n' "LINE"
    case "switches ensure"; printf '%s\n' \
      "-matching:replace the first line that matches EXP with LINE, and remove any later matches" \
      "-before:add LINE before the first of these lines, instead of at the end" \
      "-after:add LINE after the first of these lines"
    case "values ensure -matching"; printf '%s\n' "EXP"
    case "values ensure -before"; printf '%s\n' "LIST"
    case "values ensure -after"; printf '%s\n' "LIST"
    case "operands array-set"; printf '%s\n' "ARRAY" "KEY" "[VALUE...]"
    case "switches array-set"; printf '%s\n' \
      "-z:when reading standard input, expect a NUL after each key and each value" \
      "-no-warn:turn off warnings"
    case "operands array-get"; printf '%s\n' "ARRAY" "[PATTERN]"
    case "switches array-get"; printf '%s\n' \
      "-list:print the result as one Tcl list" \
      "-z:end each item with NUL instead of a tab or newline" \
      "-no-warn:turn off warnings"
    case "operands array-names"; printf '%s\n' "ARRAY" "[PATTERN]"
    case "switches array-names"; printf '%s\n' \
      "-list:print the result as one Tcl list" \
      "-z:end each item with NUL instead of a tab or newline" \
      "-exact:treat PATTERN as an exact key" \
      "-glob:treat PATTERN as a wildcard pattern (the default)" \
      "-regexp:treat PATTERN as a regular expression" \
      "-no-warn:turn off warnings"
    case "operands array-size"; printf '%s\n' "ARRAY"
    case "switches array-size"; printf '%s\n' \
      "-no-warn:turn off warnings"
    case "operands array-exists"; printf '%s\n' "ARRAY"
    case "switches array-exists"; printf '%s\n' \
      "-bool:print 1 or 0, and exit with status 0" \
      "-no-warn:turn off warnings"
    case "operands array-unset"; printf '%s\n' "ARRAY" "[PATTERN]"
    case "switches array-unset"; printf '%s\n' \
      "-no-warn:turn off warnings"
    case "operands array-startsearch"; printf '%s\n' "ARRAY"
    case "switches array-startsearch"; printf '%s\n' \
      "-no-warn:turn off warnings"
    case "operands array-nextelement"; printf '%s\n' "ARRAY" "ID"
    case "switches array-nextelement"; printf '%s\n' \
      "-no-warn:turn off warnings"
    case "operands array-anymore"; printf '%s\n' "ARRAY" "ID"
    case "switches array-anymore"; printf '%s\n' \
      "-bool:print 1 or 0, and exit with status 0" \
      "-no-warn:turn off warnings"
    case "operands array-donesearch"; printf '%s\n' "ARRAY" "ID"
    case "switches array-donesearch"; printf '%s\n' \
      "-no-warn:turn off warnings"
    case "operands array-value"; printf '%s\n' "ARRAY" "KEY"
    case "switches array-value"; printf '%s\n' \
      "-default:if the key does not exist, print TEXT and exit with status 0" \
      "-no-warn:turn off warnings"
    case "values array-value -default"; printf '%s\n' "TEXT"
    case "operands array-incr"; printf '%s\n' "ARRAY" "KEY" "[N]"
    case "switches array-incr"; printf '%s\n' \
      "-no-warn:turn off warnings"
    case "switches sed"; printf '%s\n' \
      "-quiet:do not print each line automatically" \
      "-silent:same as -n" \
      "-expression:add SCRIPT to the commands to run" \
      "-file:add the script in FILE to the commands to run" \
      "-regexp-extended:use extended regular expressions" \
      "-in-place:edit each FILE in place, atomically; with SUFFIX, also save the original under that suffix" \
      "-separate:treat each FILE separately for line numbers, \$ and ranges" \
      "-null-data:read and write lines that end in NUL" \
      "-zero-terminated:same as -z" \
      "-unbuffered:read and write one line at a time" \
      "-line-length:wrap the output of the l command at N columns; the default is 70, and 0 turns wrapping off" \
      "-posix:turn off the GNU extensions" \
      "-sandbox:reject the r, R, w and W commands" \
      "-follow-symlinks:stop if a FILE is missing; symbolic links are always followed, even without this option" \
      "-binary:accepted, but has no effect" \
      "-help:print the help" \
      "-version:print the version" \
      "-diff:print the changes that -i would make as a unified diff, without making them" \
      "-explain:print the equivalent tstr command instead of running the script" \
      "-jobs:use N threads; by default, tsed chooses the number"
    case "shared"; printf '%s\n' \
      "-field:work on these fields instead of the whole line, as in -field 2 or -field 1,3..end" \
      "-sep:split fields at SEP instead of at spaces and tabs, in this and later steps" \
      "-sep-regexp:like -sep, but split fields at each match of EXP" \
      "-where:apply the step only to lines that match EXP; other lines pass through unchanged" \
      "-unless:apply the step only to lines that do not match EXP" \
      "-if:apply the step only to lines for which the awk expression EXPR is true" \
      "-var:set a variable for an expression, like awk -v (can be repeated)" \
      "-lines:apply the step only to these lines, as in -lines 2..5 or -lines /BEGIN/../END/" \
      "-inside:in a range such as /A/../B/, leave out the two lines that match /A/ and /B/" \
      "-perl:use Perl's syntax for this step's patterns and replacement" \
      "-P:short for -perl" \
      "-e:interpret the escapes \\t, \\n, \\r and \\\\ in this step's literal text" \
      "-s:use TEXT as a line of input, instead of reading files (can be repeated)" \
      "-z:read and write records that end in NUL instead of lines" \
      "-whole:read each file as a single record" \
      "-multiline:like -whole, but ^, \$ and . still work line by line; use this to match across lines" \
      "-paragraphs:read each paragraph as a record; paragraphs are separated by empty lines" \
      "-marks:treat combining marks as part of words, as languages such as Hindi need" \
      "-eol:end the output lines with lf, crlf or none" \
      "-encoding:read input in this encoding, unless it has a byte-order mark" \
      "-to:write output in this encoding; -to same keeps the encoding of the input" \
      "-decompress:decompress any input that is compressed with gzip, zstd, xz or bzip2" \
      "-raw:treat byte-order marks and carriage returns as ordinary text, and do not warn about invalid UTF-8" \
      "-csv:read and write CSV, with quoted cells and a header row; the separator is detected" \
      "-header:treat the first line of each file as the names of its fields" \
      "-no-header:with -csv, treat the first row as data" \
      "-skip:treat the first N lines as text above the table" \
      "-decimal:set the decimal separator to a period or a comma, and allow thousands separators" \
      "-bare:print no header, and print cells without their CSV quotes" \
      "-formulas:allow new cells that start with =, +, - or @; by default they get a leading ' so that spreadsheets do not run them" \
      "-inplace:replace each FILE with the result, atomically" \
      "-i:short for -inplace; accepted only with edits such as regsub, map, trim and put" \
      "-confirm:edit in place, and ask before making each change" \
      "-backup:when editing in place, save each original with SUFFIX added to its name" \
      "-rewrite:overwrite the existing file instead of replacing it; this is not atomic, but works for hard links and bind mounts" \
      "-diff:print the changes as a unified diff, without making them" \
      "-check:list the files that would change, without changing them, and exit with status 1 if there are any" \
      "-output:write the result to FILE, atomically, and only if there is no error" \
      "-recursive:also process the files in directories; an edit prints a diff unless you add -i" \
      "-r:short for -recursive; not accepted for editing a directory in place" \
      "-glob:include only files that match GLOB, or exclude them with !GLOB (can be repeated)" \
      "-hidden:include hidden files and directories, except .git" \
      "-no-ignore:include files that .gitignore or .ignore would exclude" \
      "-H:print the file name before each line" \
      "-n:print the line number before each line" \
      "-l:print only the names of the files that match, or that an edit changes" \
      "-null:with -l or -check, end each file name with NUL, for xargs -0" \
      "-color:when to color matches, diffs, file names and line numbers: auto, always or never" \
      "-q:print nothing, and stop as soon as the exit status is known" \
      "-c:print only the number of output lines" \
      "-require:exit with status 1 if nothing was replaced or changed" \
      "-ok:exit with status 0 instead of 1, so that make or set -e does not stop when nothing matches" \
      "-summary:report how many replacements were made, and in how many files" \
      "-no-warn:turn off warnings and hints, and the FILE.orig copy that is saved after a warning" \
      "-jobs:use N threads; the default is up to 8, depending on the work and the processors" \
      "-max-record:set the size limit for one line or record, such as 64K or 500M; the default is 1G" \
      "-progress:show progress on standard error" \
      "-help:print the help for the operation" \
      "-h:like -help; without an operation, print a one-screen summary" \
      "-version:print the version"
    case "values * -field"; printf '%s\n' "LIST"
    case "values * -sep"; printf '%s\n' "SEP"
    case "values * -sep-regexp"; printf '%s\n' "EXP"
    case "values * -where"; printf '%s\n' "EXP"
    case "values * -unless"; printf '%s\n' "EXP"
    case "values * -if"; printf '%s\n' "EXPR"
    case "values * -var"; printf '%s\n' "NAME" "VALUE"
    case "values * -lines"; printf '%s\n' "LIST"
    case "values * -s"; printf '%s\n' "TEXT"
    case "values * -eol"; printf '%s\n' "EOL"
    case "values * -encoding"; printf '%s\n' "NAME"
    case "values * -to"; printf '%s\n' "NAME"
    case "values * -skip"; printf '%s\n' "N"
    case "values * -decimal"; printf '%s\n' "MARK"
    case "values * -backup"; printf '%s\n' "SUFFIX"
    case "values * -output"; printf '%s\n' "FILE"
    case "values * -glob"; printf '%s\n' "GLOB"
    case "values * -color"; printf '%s\n' "WHEN"
    case "values * -jobs"; printf '%s\n' "N"
    case "values * -max-record"; printf '%s\n' "SIZE"
    case "choices CLASS"; printf '%s\n' "alnum" "alpha" "ascii" "boolean" "control" "dict" "digit" "double" "entier" "false" "graph" "integer" "list" "lower" "print" "punct" "space" "true" "upper" "wideinteger" "wordchar" "xdigit"
    case "choices STYLE"; printf '%s\n' "url" "form" "json" "html" "shell" "regex" "glob" "tcl"
    case "choices NAMING"; printf '%s\n' "snake" "kebab" "camel" "pascal" "constant"
    case "choices FORM"; printf '%s\n' "nfc" "nfd" "nfkc" "nfkd"
    case "choices RELATION"; printf '%s\n' "lt" "le" "eq" "ne" "ge" "gt"
    case "choices MARK"; printf '%s\n' "." ","
    case "choices WHEN"; printf '%s\n' "auto" "always" "never"
    case "choices EOL"; printf '%s\n' "lf" "crlf" "none"
    case "choices NAME"; printf '%s\n' "utf-8" "utf-16" "utf-16le" "utf-16be" "utf-32" "latin1" "cp1251" "cp1252" "koi8-r" "shift_jis" "gb18030"
    end
end

function __tstr_offer
    for key in $argv
        set -l dash (string match -r -- '^-(?=-)' (commandline -ct))
        __tstr_table $key | string replace : \t | string replace -r -- '^-' "$dash-"
    end
end

function __tstr_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l operation
    set -l due
    set -l values
    set -l started
    set -l files
    for word in (string replace -rf '^(.*/)?t(regsub|regexp|array|sed)$' '$2' -- $words[1]) $words[2..]
        if set -q values[1]
            set -e values[1]
        else if test "$operation" = sed
            break
        else if test -z "$operation"; or test "$operation" = help; or test "$operation" = array
            test "$operation" = array; and set word array-$word
            test $word = string; or set operation $word
            set due (__tstr_table "operands $word")
        else if test -z "$started"; and string match -qr -- '^--?[a-zA-Z]' $word
            set values (__tstr_table "values $operation "(string replace -r -- '^--' - $word))
            if test "$values[-1]" = =
                set -e values[-1]
                set due
            end
        else if test -z "$started"; and set -q due[1]; and test $word = --
            set started 1
        else if set -q due[1]; or string match -q 'array-*' -- $operation
            set -e due[1]
            set started $due[1] (string match 'array-*' -- $operation)
        else if test $word = then
            set operation
        else
            set files 1
        end
    end
    set -l slots $values $due
    if test -z "$operation"; or test "$operation" = help
        __tstr_offer operations
    else if test "$operation" = array
        __tstr_offer calls
    else if test "$operation" = sed
        if string match -q -- '--*' "$current"
            __tstr_offer "switches sed"
        else
            __fish_complete_path "$current"
        end
    else if test -z "$values$started"; and string match -q -- '-*' "$current"
        __tstr_offer "switches $operation"
        string match -q 'array-*' -- $operation; or __tstr_offer shared
    else if contains -- "$slots[1]" FILE ARRAY
        __fish_complete_path "$current"
    else if set -q slots[1]; or string match -q 'array-*' -- $operation
        __tstr_offer "choices $slots[1]"
    else
        __fish_complete_path "$current"
        test -n "$files"; or __tstr_offer next
    end
end

for name in tstr tregsub tregexp tarray tsed
    complete -c $name -e
    complete -c $name -f -a '(__tstr_complete)'
end
