# Made from cli/manual by ./dev manuals; make changes there.

function __tstr_table
    switch $argv[1]
    case "operations"; printf '%s\n' \
      "array:Keep a Tcl array in a file." \
      "help:Describe an operation." \
      "sed:Run a sed script." \
      "regexp:Whether EXP matches somewhere in the subject." \
      "match:Whether the whole subject matches a glob of *, ? and [a-z]." \
      "contains:Whether TEXT is in the subject." \
      "prefix:Whether the subject starts with TEXT." \
      "suffix:Whether the subject ends with TEXT." \
      "equal:Whether the subject is OTHER." \
      "less:Whether the subject sorts before OTHER." \
      "compare:-1, 0 or 1 as the subject sorts before, with or after OTHER." \
      "number:Whether the subject is a number, and is in that RELATION to VALUE." \
      "is:Whether the subject is of CLASS." \
      "first:The index of the first NEEDLE, or -1." \
      "last:The index of the last NEEDLE, or -1." \
      "regsub:Replace the first match of EXP. In SUBSPEC, & is the match and \\1 a group." \
      "map:Replace each key of a Tcl list of keys and values, all in one pass." \
      "lookup:Replace a subject that is a key by its value." \
      "replace:Put NEW in place of the characters from FIRST to LAST." \
      "range:The characters from FIRST to LAST." \
      "index:The character at INDEX, counted from 0 or back from end." \
      "drop:Remove the first N characters." \
      "limit:Cut a longer subject to BYTES, at a whole character, with an ellipsis." \
      "before:What comes before SEP; everything if there is none." \
      "after:What comes after SEP; nothing if there is none." \
      "search:The subject from the first TEXT on; all of it if there is none." \
      "scan:The subject from the first CHAR on; nothing if there is none." \
      "scan-back:The subject through the last CHAR; nothing if there is none." \
      "skip:The subject from the first character that is not CHAR." \
      "cstring:The subject up to its first NUL." \
      "append:Add TEXT at the end." \
      "prepend:Add TEXT at the start." \
      "insert:Put TEXT before the character at INDEX; end appends." \
      "repeat:The subject, COUNT times." \
      "reverse:The characters in reverse order." \
      "tolower:Change to lower case." \
      "toupper:Change to upper case." \
      "totitle:Change the first character to title case, and the rest to lower." \
      "restyle:Write the subject's words as one name in that style." \
      "normalize:Change to a Unicode normal form." \
      "trim:Remove white space from both ends." \
      "trimleft:Remove white space from the start." \
      "trimright:Remove white space from the end." \
      "pad:Fill on the right to WIDTH terminal columns." \
      "format:Tcl's format, of the subject or, if FORMAT takes more, of its fields." \
      "escape:Make the subject safe as plain text in another language." \
      "unescape:Undo escape. Malformed input is an error." \
      "field:These fields, counted from 1, in this order." \
      "lines:These records of each input: 2..end, end-1, /A/../B/, /A/..+2." \
      "enumerate:The record's number, a tab, and the record." \
      "split:A record for each part that SEP divides; for each character if SEP is empty." \
      "join:All records, with SEP between them." \
      "concat:All records, trimmed, with a space between those that are not empty." \
      "unique:The first of each distinct subject; no sorting is needed." \
      "length:The number of characters." \
      "bytelength:The number of bytes in the subject's UTF-8." \
      "width:The number of terminal columns." \
      "wordstart:The index of the start of the word that holds INDEX." \
      "wordend:The index just after the word that holds INDEX." \
      "sum:The exact total of integers and decimals; empty subjects are skipped." \
      "tally:A count, a tab and each distinct subject, the most frequent first." \
      "calc:The exact value of an expression of awk's, in which x is the subject." \
      "if:Whether an expression of awk's holds." \
      "stats:A list of count, sum, mean, min, max, median, p95, stddev, distinct, first and last, for each -field." \
      "sort:All records, in a stable order of code points; -field gives the keys." \
      "align:All records, with their fields in columns, and numbers to the right." \
      "subst:Fill in \${NAME} and \${NAME:-default}, from the switches or else the environment." \
      "put:Add TEXT as lines, by default at the end of each input." \
      "ensure:Add LINE to each input that lacks it; with -lines, within those lines."
    case "calls"; printf '%s\n' \
      "set:Set elements: from KEY VALUE words, one Tcl list, or - for KEY, tab, VALUE lines of input." \
      "get:KEY, tab, VALUE for each element whose name matches the glob." \
      "names:Each name that matches, in byte order." \
      "size:The number of elements; 0 if it is no array." \
      "exists:Exit 0 if it is an array, and 1 if not." \
      "unset:Remove the elements whose names match; with no PATTERN, the file." \
      "startsearch:A search ID, which lasts until an element is added or removed." \
      "nextelement:The search's next name; at the end, nothing and exit 1." \
      "anymore:Exit 0 if the search has another name, and 1 if not." \
      "donesearch:End the search." \
      "value:The element's value; exit 1 if there is none." \
      "incr:Add N, or 1, to an element that starts from 0, and print the sum."
    case "next"; printf '%s\n' \
      "then:Feed the records to another operation."
    case "operands regexp"; printf '%s\n' "EXP"
    case "switches regexp"; printf '%s\n' \
      "-inline:give a record for the match: it and its groups, with tabs between" \
      "-all:with -inline, a record for every match" \
      "-indices:with -inline, FIRST LAST in place of each text" \
      "-group:give group N alone; implies -inline" \
      "-o:give every match alone: -all -group 0" \
      "-nocase:ignore case" \
      "-literal:EXP is plain text, as is any SUBSPEC" \
      "-expanded:white space and # comments in EXP are ignored" \
      "-line:both -linestop and -lineanchor" \
      "-linestop:. and [^x] do not match a newline" \
      "-lineanchor:^ and \$ also match after and before a newline" \
      "-start:search from this character on" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "values regexp -group"; printf '%s\n' "N"
    case "values regexp -start"; printf '%s\n' "INDEX"
    case "operands match"; printf '%s\n' "PATTERN"
    case "switches match"; printf '%s\n' \
      "-nocase:ignore case" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands contains"; printf '%s\n' "TEXT"
    case "switches contains"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands prefix"; printf '%s\n' "TEXT"
    case "switches prefix"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands suffix"; printf '%s\n' "TEXT"
    case "switches suffix"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands equal"; printf '%s\n' "OTHER"
    case "switches equal"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-length:compare only the first N characters" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "values equal -length"; printf '%s\n' "N"
    case "operands less"; printf '%s\n' "OTHER"
    case "switches less"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands compare"; printf '%s\n' "OTHER"
    case "switches compare"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-length:compare only the first N characters"
    case "values compare -length"; printf '%s\n' "N"
    case "operands number"; printf '%s\n' "RELATION" "VALUE"
    case "switches number"; printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands is"; printf '%s\n' "CLASS"
    case "switches is"; printf '%s\n' \
      "-strict:an empty subject fails" \
      "-failindex:give the index where it fails, or an empty record where it passes" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands first"; printf '%s\n' "NEEDLE"
    case "switches first"; printf '%s\n' \
      "-start:search from this character on"
    case "values first -start"; printf '%s\n' "INDEX"
    case "operands last"; printf '%s\n' "NEEDLE"
    case "switches last"; printf '%s\n' \
      "-start:search no further than this character"
    case "values last -start"; printf '%s\n' "INDEX"
    case "operands regsub"; printf '%s\n' "EXP" "SUBSPEC"
    case "switches regsub"; printf '%s\n' \
      "-all:replace every match" \
      "-nth:replace only the Nth match; with -all, that and the later ones" \
      "-max:make only the first N substitutions in each input" \
      "-verbatim:SUBSPEC is plain text, as a \"\$variable\" should be" \
      "-command:SUBSPEC is 'string ...', 'format ...', 'tstr ...' or a program" \
      "-keep-case:ignore case, and replace in lower, UPPER or Title case, like the match" \
      "-only:drop the records in which nothing was substituted" \
      "-count:give the number of substitutions in each record" \
      "-nocase:ignore case" \
      "-literal:EXP is plain text, as is any SUBSPEC" \
      "-expanded:white space and # comments in EXP are ignored" \
      "-line:both -linestop and -lineanchor" \
      "-linestop:. and [^x] do not match a newline" \
      "-lineanchor:^ and \$ also match after and before a newline" \
      "-start:search from this character on"
    case "values regsub -nth"; printf '%s\n' "N"
    case "values regsub -max"; printf '%s\n' "N"
    case "values regsub -start"; printf '%s\n' "INDEX"
    case "operands map"; printf '%s\n' "MAPPING"
    case "switches map"; printf '%s\n' \
      "-nocase:ignore case" \
      "-longest:of keys that start together the longest wins, not the first" \
      "-words:only where no word character is next to the key" \
      "-styles:each pair also as snake, kebab, camel, pascal and constant" \
      "-keep-case:ignore case, and replace in lower, UPPER or Title case, like the match" \
      "-only:drop the records in which nothing was substituted" \
      "-pair:in place of MAPPING: a literal pair; repeatable" \
      "-table:in place of MAPPING: KEY, tab, VALUE on each line, or a .csv file" \
      "-array:in place of MAPPING: a tarray file, longer keys first"
    case "values map -pair"; printf '%s\n' "KEY" "VALUE" "="
    case "values map -table"; printf '%s\n' "FILE" "="
    case "values map -array"; printf '%s\n' "ARRAY" "="
    case "operands lookup"; printf '%s\n' "MAPPING"
    case "switches lookup"; printf '%s\n' \
      "-default:what any other subject becomes" \
      "-nocase:ignore case" \
      "-only:drop the records in which nothing was substituted" \
      "-pair:in place of MAPPING: a literal pair; repeatable" \
      "-table:in place of MAPPING: KEY, tab, VALUE on each line, or a .csv file" \
      "-array:in place of MAPPING: a tarray file, longer keys first"
    case "values lookup -default"; printf '%s\n' "TEXT"
    case "values lookup -pair"; printf '%s\n' "KEY" "VALUE" "="
    case "values lookup -table"; printf '%s\n' "FILE" "="
    case "values lookup -array"; printf '%s\n' "ARRAY" "="
    case "operands replace"; printf '%s\n' "FIRST" "LAST" "NEW"
    case "switches replace"; printf '%s\n' \
      "-graphemes:count what a reader sees as one character"
    case "operands range"; printf '%s\n' "FIRST" "LAST"
    case "switches range"; printf '%s\n' \
      "-graphemes:count what a reader sees as one character"
    case "operands index"; printf '%s\n' "INDEX"
    case "switches index"; printf '%s\n' \
      "-graphemes:count what a reader sees as one character"
    case "operands drop"; printf '%s\n' "N"
    case "switches drop"; printf '%s\n' \
      "-fixed:keep the length, with blanks at the end"
    case "operands limit"; printf '%s\n' "BYTES"
    case "switches limit"; printf '%s\n' \
      "-ellipsis:what ends a text that was cut; by default ..."
    case "values limit -ellipsis"; printf '%s\n' "TEXT"
    case "operands before"; printf '%s\n' "SEP"
    case "switches before"; printf '%s\n' \
      "-last:cut at the last SEP, not the first" \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does"
    case "operands after"; printf '%s\n' "SEP"
    case "switches after"; printf '%s\n' \
      "-last:cut at the last SEP, not the first" \
      "-keep:a record without the separator passes whole, as in cut" \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does"
    case "operands search"; printf '%s\n' "TEXT"
    case "switches search"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does"
    case "operands scan"; printf '%s\n' "CHAR"
    case "switches scan"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does"
    case "operands scan-back"; printf '%s\n' "CHAR"
    case "switches scan-back"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does"
    case "operands skip"; printf '%s\n' "CHAR"
    case "switches skip"; printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does"
    case "operands append"; printf '%s\n' "TEXT"
    case "operands prepend"; printf '%s\n' "TEXT"
    case "operands insert"; printf '%s\n' "INDEX" "TEXT"
    case "switches insert"; printf '%s\n' \
      "-fixed:keep the length, by cutting at the end"
    case "operands repeat"; printf '%s\n' "COUNT"
    case "switches reverse"; printf '%s\n' \
      "-graphemes:count what a reader sees as one character"
    case "switches tolower"; printf '%s\n' \
      "-first:change only this character, or from it to -last" \
      "-last:change no character after this one" \
      "-full:use the full mappings, which can change the length and depend on context" \
      "-locale:use the full mappings of a language, such as tr"
    case "values tolower -first"; printf '%s\n' "INDEX"
    case "values tolower -last"; printf '%s\n' "INDEX"
    case "values tolower -locale"; printf '%s\n' "TAG"
    case "switches toupper"; printf '%s\n' \
      "-first:change only this character, or from it to -last" \
      "-last:change no character after this one" \
      "-full:use the full mappings, which can change the length and depend on context" \
      "-locale:use the full mappings of a language, such as tr"
    case "values toupper -first"; printf '%s\n' "INDEX"
    case "values toupper -last"; printf '%s\n' "INDEX"
    case "values toupper -locale"; printf '%s\n' "TAG"
    case "switches totitle"; printf '%s\n' \
      "-first:change only this character, or from it to -last" \
      "-last:change no character after this one" \
      "-full:use the full mappings, which can change the length and depend on context" \
      "-locale:use the full mappings of a language, such as tr"
    case "values totitle -first"; printf '%s\n' "INDEX"
    case "values totitle -last"; printf '%s\n' "INDEX"
    case "values totitle -locale"; printf '%s\n' "TAG"
    case "operands restyle"; printf '%s\n' "NAMING"
    case "operands normalize"; printf '%s\n' "FORM"
    case "switches trim"; printf '%s\n' \
      "-chars:trim these characters, not white space"
    case "values trim -chars"; printf '%s\n' "SET"
    case "switches trimleft"; printf '%s\n' \
      "-chars:trim these characters, not white space"
    case "values trimleft -chars"; printf '%s\n' "SET"
    case "switches trimright"; printf '%s\n' \
      "-chars:trim these characters, not white space"
    case "values trimright -chars"; printf '%s\n' "SET"
    case "operands pad"; printf '%s\n' "WIDTH"
    case "switches pad"; printf '%s\n' \
      "-left:fill on the left" \
      "-center:fill on both sides" \
      "-with:fill with CHAR, not spaces"
    case "values pad -with"; printf '%s\n' "CHAR"
    case "operands format"; printf '%s\n' "FORMAT"
    case "switches format"; printf '%s\n' \
      "-arg:format these values once, and read no input; repeatable" \
      "-default:stands for an argument that is missing or empty"
    case "values format -arg"; printf '%s\n' "VALUE"
    case "values format -default"; printf '%s\n' "TEXT"
    case "operands escape"; printf '%s\n' "STYLE"
    case "operands unescape"; printf '%s\n' "STYLE"
    case "operands field"; printf '%s\n' "LIST"
    case "switches field"; printf '%s\n' \
      "-join:what goes between them; by default -sep, or a space" \
      "-keep:a record without the separator passes whole, as in cut"
    case "values field -join"; printf '%s\n' "SEP"
    case "operands lines"; printf '%s\n' "LIST"
    case "switches lines"; printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands split"; printf '%s\n' "SEP"
    case "switches split"; printf '%s\n' \
      "-keep:an empty record passes, as any other without the separator does"
    case "operands join"; printf '%s\n' "SEP"
    case "switches unique"; printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "switches length"; printf '%s\n' \
      "-graphemes:count what a reader sees as one character"
    case "operands wordstart"; printf '%s\n' "INDEX"
    case "operands wordend"; printf '%s\n' "INDEX"
    case "switches tally"; printf '%s\n' \
      "-sum:total field N of the records, in place of counting them"
    case "values tally -sum"; printf '%s\n' "N"
    case "operands calc"; printf '%s\n' "EXPR"
    case "switches calc"; printf '%s\n' \
      "-as:add the value as a last field of this name"
    case "values calc -as"; printf '%s\n' "NAME"
    case "operands if"; printf '%s\n' "EXPR"
    case "switches if"; printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0"
    case "operands stats"; printf '%s\n' "WHAT"
    case "switches stats"; printf '%s\n' \
      "-by:a record for each group of these fields"
    case "values stats -by"; printf '%s\n' "LIST"
    case "switches sort"; printf '%s\n' \
      "-numeric:as numbers; what is no number comes last" \
      "-natural:runs of digits as numbers: v1.9 before v1.10" \
      "-nocase:ignore case" \
      "-locale:as the dictionaries of a language do, such as de" \
      "-reverse:from the greatest down"
    case "values sort -locale"; printf '%s\n' "TAG"
    case "switches subst"; printf '%s\n' \
      "-pair:a value; of this and the next three switches, the one given later wins" \
      "-env-file:values as NAME=VALUE lines" \
      "-table:values as NAME, tab, VALUE on each line, or a .csv file" \
      "-array:values from a tarray file" \
      "-keep:leave names without a value, and other forms, as they stand" \
      "-dollar:also fill in \$NAME" \
      "-at:fill in @NAME@ instead" \
      "-escape:escape each value: json, shell, html, url and the rest"
    case "values subst -pair"; printf '%s\n' "NAME" "VALUE"
    case "values subst -env-file"; printf '%s\n' "FILE"
    case "values subst -table"; printf '%s\n' "FILE"
    case "values subst -array"; printf '%s\n' "ARRAY"
    case "values subst -escape"; printf '%s\n' "STYLE"
    case "operands put"; printf '%s\n' "TEXT"
    case "switches put"; printf '%s\n' \
      "-before:before each of these lines or ranges" \
      "-after:after each of them" \
      "-instead:in place of each; -inside keeps a range's marker lines" \
      "-file:in place of TEXT: the lines of FILE, or for - of standard input"
    case "values put -before"; printf '%s\n' "LIST"
    case "values put -after"; printf '%s\n' "LIST"
    case "values put -instead"; printf '%s\n' "LIST"
    case "values put -file"; printf '%s\n' "FILE" "="
    case "operands ensure"; printf '%s\n' "LINE"
    case "switches ensure"; printf '%s\n' \
      "-matching:the first line that matches becomes LINE, and later ones go" \
      "-before:add it before the first of these lines, not at the end" \
      "-after:add it after the first of them"
    case "values ensure -matching"; printf '%s\n' "EXP"
    case "values ensure -before"; printf '%s\n' "LIST"
    case "values ensure -after"; printf '%s\n' "LIST"
    case "operands array-set"; printf '%s\n' "ARRAY" "KEY" "[VALUE...]"
    case "switches array-set"; printf '%s\n' \
      "-z:with -, each key and value ends in a NUL" \
      "-no-warn:no warnings"
    case "operands array-get"; printf '%s\n' "ARRAY" "[PATTERN]"
    case "switches array-get"; printf '%s\n' \
      "-list:print one Tcl list" \
      "-z:end each item with a NUL" \
      "-no-warn:no warnings"
    case "operands array-names"; printf '%s\n' "ARRAY" "[PATTERN]"
    case "switches array-names"; printf '%s\n' \
      "-list:print one Tcl list" \
      "-z:end each item with a NUL" \
      "-exact:PATTERN is a name" \
      "-glob:PATTERN is a glob, as by default" \
      "-regexp:PATTERN is a regular expression" \
      "-no-warn:no warnings"
    case "operands array-size"; printf '%s\n' "ARRAY"
    case "switches array-size"; printf '%s\n' \
      "-no-warn:no warnings"
    case "operands array-exists"; printf '%s\n' "ARRAY"
    case "switches array-exists"; printf '%s\n' \
      "-bool:print 1 or 0, and exit 0" \
      "-no-warn:no warnings"
    case "operands array-unset"; printf '%s\n' "ARRAY" "[PATTERN]"
    case "switches array-unset"; printf '%s\n' \
      "-no-warn:no warnings"
    case "operands array-startsearch"; printf '%s\n' "ARRAY"
    case "switches array-startsearch"; printf '%s\n' \
      "-no-warn:no warnings"
    case "operands array-nextelement"; printf '%s\n' "ARRAY" "ID"
    case "switches array-nextelement"; printf '%s\n' \
      "-no-warn:no warnings"
    case "operands array-anymore"; printf '%s\n' "ARRAY" "ID"
    case "switches array-anymore"; printf '%s\n' \
      "-bool:print 1 or 0, and exit 0" \
      "-no-warn:no warnings"
    case "operands array-donesearch"; printf '%s\n' "ARRAY" "ID"
    case "switches array-donesearch"; printf '%s\n' \
      "-no-warn:no warnings"
    case "operands array-value"; printf '%s\n' "ARRAY" "KEY"
    case "switches array-value"; printf '%s\n' \
      "-default:print TEXT if there is none, and exit 0" \
      "-no-warn:no warnings"
    case "values array-value -default"; printf '%s\n' "TEXT"
    case "operands array-incr"; printf '%s\n' "ARRAY" "KEY" "[N]"
    case "switches array-incr"; printf '%s\n' \
      "-no-warn:no warnings"
    case "switches sed"; printf '%s\n' \
      "-quiet:print only what the script says to" \
      "-silent:the same" \
      "-expression:add SCRIPT to the commands" \
      "-file:add the script in FILE" \
      "-regexp-extended:patterns are extended ones" \
      "-in-place:edit each FILE in place, atomically; with SUFFIX, keep the original" \
      "-separate:line numbers, \$ and ranges belong to each FILE" \
      "-null-data:lines end in NUL" \
      "-zero-terminated:the same" \
      "-unbuffered:read and write no more than a line at a time" \
      "-line-length:where l wraps; by default 70, and 0 for never" \
      "-posix:allow none of GNU's extensions" \
      "-sandbox:refuse r, R, w and W" \
      "-follow-symlinks:stop at a missing FILE (links are followed in any case)" \
      "-binary:no effect" \
      "-help:print this" \
      "-version:print the version" \
      "-diff:change nothing, and print what -i would do as a unified diff" \
      "-explain:read no input, and print the tstr command that does the same" \
      "-jobs:use N threads; by default, as many as help"
    case "shared"; printf '%s\n' \
      "-field:the subject is each of these fields: 2, 1,3, 2..5, 3..end, end-1" \
      "-sep:what divides fields, here and in later steps; by default, blanks" \
      "-sep-regexp:as -sep, but the matches of EXP divide them" \
      "-where:only records that match; the others go on untouched" \
      "-unless:only records that do not match; the others go on untouched" \
      "-if:only records for which EXPR holds; the others go on untouched" \
      "-var:a name for EXPR; repeatable" \
      "-lines:only these records, also /A/../B/ or /A/..+2; the others go on untouched" \
      "-inside:leave the lines that /A/ and /B/ matched out of a range" \
      "-perl:this step's patterns and SUBSPEC are Perl's" \
      "-P:the same as -perl" \
      "-e:read \\t, \\n, \\r and \\\\ in this step's text operands" \
      "-s:TEXT is a record, and no input is read; repeatable" \
      "-z:records end in NUL, in and out" \
      "-whole:each input is one record" \
      "-multiline:-whole, but . ^ and \$ keep to lines, and a newline is LF or CRLF" \
      "-paragraphs:records are the runs of lines between empty lines" \
      "-marks:combining marks are word characters" \
      "-eol:write lf or crlf as the line end, or none after records" \
      "-encoding:the encoding of input that has no byte-order mark" \
      "-to:the encoding to write, or same for that of the input" \
      "-decompress:read gzip, zstd, xz and bzip2 inputs decompressed, and the others as they are" \
      "-raw:byte-order marks and CRs are data, and bad UTF-8 draws no warning" \
      "-csv:records are rows of CSV, with quoted cells and a header" \
      "-header:the first record of each input names its fields" \
      "-no-header:with -csv, the first row is data" \
      "-skip:the first N lines are no part of the table" \
      "-decimal:the decimal mark of numbers, . or ,; their digits may be grouped" \
      "-bare:write no header, and cells without their quoting" \
      "-formulas:put no ' before a new cell that starts with =, +, - or @" \
      "-inplace:replace each FILE by its result, atomically" \
      "-i:-inplace, for steps that keep the text, such as regsub, map, trim and put" \
      "-confirm:in place, asking on the terminal for each change" \
      "-backup:with -inplace, keep each original under its name and SUFFIX" \
      "-rewrite:write through the file, not atomically: for hard links and bind mounts" \
      "-diff:change nothing, and print a unified diff" \
      "-check:change nothing; name the files that would change, and exit 1 if any" \
      "-output:write to FILE, atomically, if the run has no error" \
      "-recursive:a FILE may be a folder; an edit then prints its diff" \
      "-r:short for -recursive, but a folder is edited in place only by the long form" \
      "-glob:only the files found that match; !GLOB leaves out; repeatable" \
      "-hidden:also hidden files and folders, but never .git" \
      "-no-ignore:also what .gitignore and .ignore files leave out" \
      "-H:put FILE: before each record" \
      "-n:put LINE: before each record" \
      "-l:only name each input in which a record passed or an edit changed something" \
      "-null:end each name of -l or -check with NUL, for xargs -0" \
      "-color:auto, always or never: colour names, numbers, matches and diffs" \
      "-q:no output; stop as soon as the exit status is known" \
      "-c:print only the number of records that come out" \
      "-require:exit 1 if no edit changed or substituted anything" \
      "-ok:exit 0 where the status would be 1, for set -e and make" \
      "-summary:say how many substitutions were made, in how many files" \
      "-no-warn:no warnings or hints, and no .orig copy" \
      "-jobs:use N threads; by default as many as help, up to 8" \
      "-max-record:the largest record to hold or produce, such as 64K or 500M; by default 1G" \
      "-progress:show progress on standard error" \
      "-help:describe the operation" \
      "-h:the same as -help; with no operation, one screen" \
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
