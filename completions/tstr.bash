# shellcheck shell=bash
# Made from cli/manual by ./dev manuals; make changes there.

_tstr_table() {
  case $1 in
    "operations") printf '%s\n' \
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
      "ensure:Add LINE to each input that lacks it; with -lines, within those lines." ;;
    "calls") printf '%s\n' \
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
      "incr:Add N, or 1, to an element that starts from 0, and print the sum." ;;
    "next") printf '%s\n' \
      "then:Feed the records to another operation." ;;
    "operands regexp") printf '%s\n' "EXP" ;;
    "switches regexp") printf '%s\n' \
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
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "values regexp -group") printf '%s\n' "N" ;;
    "values regexp -start") printf '%s\n' "INDEX" ;;
    "operands match") printf '%s\n' "PATTERN" ;;
    "switches match") printf '%s\n' \
      "-nocase:ignore case" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands contains") printf '%s\n' "TEXT" ;;
    "switches contains") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands prefix") printf '%s\n' "TEXT" ;;
    "switches prefix") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands suffix") printf '%s\n' "TEXT" ;;
    "switches suffix") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands equal") printf '%s\n' "OTHER" ;;
    "switches equal") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-length:compare only the first N characters" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "values equal -length") printf '%s\n' "N" ;;
    "operands less") printf '%s\n' "OTHER" ;;
    "switches less") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands compare") printf '%s\n' "OTHER" ;;
    "switches compare") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" \
      "-length:compare only the first N characters" ;;
    "values compare -length") printf '%s\n' "N" ;;
    "operands number") printf '%s\n' "RELATION" "VALUE" ;;
    "switches number") printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands is") printf '%s\n' "CLASS" ;;
    "switches is") printf '%s\n' \
      "-strict:an empty subject fails" \
      "-failindex:give the index where it fails, or an empty record where it passes" \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands first") printf '%s\n' "NEEDLE" ;;
    "switches first") printf '%s\n' \
      "-start:search from this character on" ;;
    "values first -start") printf '%s\n' "INDEX" ;;
    "operands last") printf '%s\n' "NEEDLE" ;;
    "switches last") printf '%s\n' \
      "-start:search no further than this character" ;;
    "values last -start") printf '%s\n' "INDEX" ;;
    "operands regsub") printf '%s\n' "EXP" "SUBSPEC" ;;
    "switches regsub") printf '%s\n' \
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
      "-start:search from this character on" ;;
    "values regsub -nth") printf '%s\n' "N" ;;
    "values regsub -max") printf '%s\n' "N" ;;
    "values regsub -start") printf '%s\n' "INDEX" ;;
    "operands map") printf '%s\n' "MAPPING" ;;
    "switches map") printf '%s\n' \
      "-nocase:ignore case" \
      "-longest:of keys that start together the longest wins, not the first" \
      "-words:only where no word character is next to the key" \
      "-styles:each pair also as snake, kebab, camel, pascal and constant" \
      "-keep-case:ignore case, and replace in lower, UPPER or Title case, like the match" \
      "-only:drop the records in which nothing was substituted" \
      "-pair:in place of MAPPING: a literal pair; repeatable" \
      "-table:in place of MAPPING: KEY, tab, VALUE on each line, or a .csv file" \
      "-array:in place of MAPPING: a tarray file, longer keys first" ;;
    "values map -pair") printf '%s\n' "KEY" "VALUE" "=" ;;
    "values map -table") printf '%s\n' "FILE" "=" ;;
    "values map -array") printf '%s\n' "ARRAY" "=" ;;
    "operands lookup") printf '%s\n' "MAPPING" ;;
    "switches lookup") printf '%s\n' \
      "-default:what any other subject becomes" \
      "-nocase:ignore case" \
      "-only:drop the records in which nothing was substituted" \
      "-pair:in place of MAPPING: a literal pair; repeatable" \
      "-table:in place of MAPPING: KEY, tab, VALUE on each line, or a .csv file" \
      "-array:in place of MAPPING: a tarray file, longer keys first" ;;
    "values lookup -default") printf '%s\n' "TEXT" ;;
    "values lookup -pair") printf '%s\n' "KEY" "VALUE" "=" ;;
    "values lookup -table") printf '%s\n' "FILE" "=" ;;
    "values lookup -array") printf '%s\n' "ARRAY" "=" ;;
    "operands replace") printf '%s\n' "FIRST" "LAST" "NEW" ;;
    "switches replace") printf '%s\n' \
      "-graphemes:count what a reader sees as one character" ;;
    "operands range") printf '%s\n' "FIRST" "LAST" ;;
    "switches range") printf '%s\n' \
      "-graphemes:count what a reader sees as one character" ;;
    "operands index") printf '%s\n' "INDEX" ;;
    "switches index") printf '%s\n' \
      "-graphemes:count what a reader sees as one character" ;;
    "operands drop") printf '%s\n' "N" ;;
    "switches drop") printf '%s\n' \
      "-fixed:keep the length, with blanks at the end" ;;
    "operands limit") printf '%s\n' "BYTES" ;;
    "switches limit") printf '%s\n' \
      "-ellipsis:what ends a text that was cut; by default ..." ;;
    "values limit -ellipsis") printf '%s\n' "TEXT" ;;
    "operands before") printf '%s\n' "SEP" ;;
    "switches before") printf '%s\n' \
      "-last:cut at the last SEP, not the first" \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" ;;
    "operands after") printf '%s\n' "SEP" ;;
    "switches after") printf '%s\n' \
      "-last:cut at the last SEP, not the first" \
      "-keep:a record without the separator passes whole, as in cut" \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" ;;
    "operands search") printf '%s\n' "TEXT" ;;
    "switches search") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" ;;
    "operands scan") printf '%s\n' "CHAR" ;;
    "switches scan") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" ;;
    "operands scan-back") printf '%s\n' "CHAR" ;;
    "switches scan-back") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" ;;
    "operands skip") printf '%s\n' "CHAR" ;;
    "switches skip") printf '%s\n' \
      "-nocase:ignore case" \
      "-ascii:with -nocase, fold only a to z, to upper case, as Gforth does" ;;
    "operands append") printf '%s\n' "TEXT" ;;
    "operands prepend") printf '%s\n' "TEXT" ;;
    "operands insert") printf '%s\n' "INDEX" "TEXT" ;;
    "switches insert") printf '%s\n' \
      "-fixed:keep the length, by cutting at the end" ;;
    "operands repeat") printf '%s\n' "COUNT" ;;
    "switches reverse") printf '%s\n' \
      "-graphemes:count what a reader sees as one character" ;;
    "switches tolower") printf '%s\n' \
      "-first:change only this character, or from it to -last" \
      "-last:change no character after this one" \
      "-full:use the full mappings, which can change the length and depend on context" \
      "-locale:use the full mappings of a language, such as tr" ;;
    "values tolower -first") printf '%s\n' "INDEX" ;;
    "values tolower -last") printf '%s\n' "INDEX" ;;
    "values tolower -locale") printf '%s\n' "TAG" ;;
    "switches toupper") printf '%s\n' \
      "-first:change only this character, or from it to -last" \
      "-last:change no character after this one" \
      "-full:use the full mappings, which can change the length and depend on context" \
      "-locale:use the full mappings of a language, such as tr" ;;
    "values toupper -first") printf '%s\n' "INDEX" ;;
    "values toupper -last") printf '%s\n' "INDEX" ;;
    "values toupper -locale") printf '%s\n' "TAG" ;;
    "switches totitle") printf '%s\n' \
      "-first:change only this character, or from it to -last" \
      "-last:change no character after this one" \
      "-full:use the full mappings, which can change the length and depend on context" \
      "-locale:use the full mappings of a language, such as tr" ;;
    "values totitle -first") printf '%s\n' "INDEX" ;;
    "values totitle -last") printf '%s\n' "INDEX" ;;
    "values totitle -locale") printf '%s\n' "TAG" ;;
    "operands restyle") printf '%s\n' "NAMING" ;;
    "operands normalize") printf '%s\n' "FORM" ;;
    "switches trim") printf '%s\n' \
      "-chars:trim these characters, not white space" ;;
    "values trim -chars") printf '%s\n' "SET" ;;
    "switches trimleft") printf '%s\n' \
      "-chars:trim these characters, not white space" ;;
    "values trimleft -chars") printf '%s\n' "SET" ;;
    "switches trimright") printf '%s\n' \
      "-chars:trim these characters, not white space" ;;
    "values trimright -chars") printf '%s\n' "SET" ;;
    "operands pad") printf '%s\n' "WIDTH" ;;
    "switches pad") printf '%s\n' \
      "-left:fill on the left" \
      "-center:fill on both sides" \
      "-with:fill with CHAR, not spaces" ;;
    "values pad -with") printf '%s\n' "CHAR" ;;
    "operands format") printf '%s\n' "FORMAT" ;;
    "switches format") printf '%s\n' \
      "-arg:format these values once, and read no input; repeatable" \
      "-default:stands for an argument that is missing or empty" ;;
    "values format -arg") printf '%s\n' "VALUE" ;;
    "values format -default") printf '%s\n' "TEXT" ;;
    "operands escape") printf '%s\n' "STYLE" ;;
    "operands unescape") printf '%s\n' "STYLE" ;;
    "operands field") printf '%s\n' "LIST" ;;
    "switches field") printf '%s\n' \
      "-join:what goes between them; by default -sep, or a space" \
      "-keep:a record without the separator passes whole, as in cut" ;;
    "values field -join") printf '%s\n' "SEP" ;;
    "operands lines") printf '%s\n' "LIST" ;;
    "switches lines") printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands split") printf '%s\n' "SEP" ;;
    "switches split") printf '%s\n' \
      "-keep:an empty record passes, as any other without the separator does" ;;
    "operands join") printf '%s\n' "SEP" ;;
    "switches unique") printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "switches length") printf '%s\n' \
      "-graphemes:count what a reader sees as one character" ;;
    "operands wordstart") printf '%s\n' "INDEX" ;;
    "operands wordend") printf '%s\n' "INDEX" ;;
    "switches tally") printf '%s\n' \
      "-sum:total field N of the records, in place of counting them" ;;
    "values tally -sum") printf '%s\n' "N" ;;
    "operands calc") printf '%s\n' "EXPR" ;;
    "switches calc") printf '%s\n' \
      "-as:add the value as a last field of this name" ;;
    "values calc -as") printf '%s\n' "NAME" ;;
    "operands if") printf '%s\n' "EXPR" ;;
    "switches if") printf '%s\n' \
      "-v:pass the records that fail" \
      "-bool:give 1 or 0 for every record, and exit 0" ;;
    "operands stats") printf '%s\n' "WHAT" ;;
    "switches stats") printf '%s\n' \
      "-by:a record for each group of these fields" ;;
    "values stats -by") printf '%s\n' "LIST" ;;
    "switches sort") printf '%s\n' \
      "-numeric:as numbers; what is no number comes last" \
      "-natural:runs of digits as numbers: v1.9 before v1.10" \
      "-nocase:ignore case" \
      "-locale:as the dictionaries of a language do, such as de" \
      "-reverse:from the greatest down" ;;
    "values sort -locale") printf '%s\n' "TAG" ;;
    "switches subst") printf '%s\n' \
      "-pair:a value; of this and the next three switches, the one given later wins" \
      "-env-file:values as NAME=VALUE lines" \
      "-table:values as NAME, tab, VALUE on each line, or a .csv file" \
      "-array:values from a tarray file" \
      "-keep:leave names without a value, and other forms, as they stand" \
      "-dollar:also fill in \$NAME" \
      "-at:fill in @NAME@ instead" \
      "-escape:escape each value: json, shell, html, url and the rest" ;;
    "values subst -pair") printf '%s\n' "NAME" "VALUE" ;;
    "values subst -env-file") printf '%s\n' "FILE" ;;
    "values subst -table") printf '%s\n' "FILE" ;;
    "values subst -array") printf '%s\n' "ARRAY" ;;
    "values subst -escape") printf '%s\n' "STYLE" ;;
    "operands put") printf '%s\n' "TEXT" ;;
    "switches put") printf '%s\n' \
      "-before:before each of these lines or ranges" \
      "-after:after each of them" \
      "-instead:in place of each; -inside keeps a range's marker lines" \
      "-file:in place of TEXT: the lines of FILE, or for - of standard input" ;;
    "values put -before") printf '%s\n' "LIST" ;;
    "values put -after") printf '%s\n' "LIST" ;;
    "values put -instead") printf '%s\n' "LIST" ;;
    "values put -file") printf '%s\n' "FILE" "=" ;;
    "operands ensure") printf '%s\n' "LINE" ;;
    "switches ensure") printf '%s\n' \
      "-matching:the first line that matches becomes LINE, and later ones go" \
      "-before:add it before the first of these lines, not at the end" \
      "-after:add it after the first of them" ;;
    "values ensure -matching") printf '%s\n' "EXP" ;;
    "values ensure -before") printf '%s\n' "LIST" ;;
    "values ensure -after") printf '%s\n' "LIST" ;;
    "operands array-set") printf '%s\n' "ARRAY" "KEY" "[VALUE...]" ;;
    "switches array-set") printf '%s\n' \
      "-z:with -, each key and value ends in a NUL" \
      "-no-warn:no warnings" ;;
    "operands array-get") printf '%s\n' "ARRAY" "[PATTERN]" ;;
    "switches array-get") printf '%s\n' \
      "-list:print one Tcl list" \
      "-z:end each item with a NUL" \
      "-no-warn:no warnings" ;;
    "operands array-names") printf '%s\n' "ARRAY" "[PATTERN]" ;;
    "switches array-names") printf '%s\n' \
      "-list:print one Tcl list" \
      "-z:end each item with a NUL" \
      "-exact:PATTERN is a name" \
      "-glob:PATTERN is a glob, as by default" \
      "-regexp:PATTERN is a regular expression" \
      "-no-warn:no warnings" ;;
    "operands array-size") printf '%s\n' "ARRAY" ;;
    "switches array-size") printf '%s\n' \
      "-no-warn:no warnings" ;;
    "operands array-exists") printf '%s\n' "ARRAY" ;;
    "switches array-exists") printf '%s\n' \
      "-bool:print 1 or 0, and exit 0" \
      "-no-warn:no warnings" ;;
    "operands array-unset") printf '%s\n' "ARRAY" "[PATTERN]" ;;
    "switches array-unset") printf '%s\n' \
      "-no-warn:no warnings" ;;
    "operands array-startsearch") printf '%s\n' "ARRAY" ;;
    "switches array-startsearch") printf '%s\n' \
      "-no-warn:no warnings" ;;
    "operands array-nextelement") printf '%s\n' "ARRAY" "ID" ;;
    "switches array-nextelement") printf '%s\n' \
      "-no-warn:no warnings" ;;
    "operands array-anymore") printf '%s\n' "ARRAY" "ID" ;;
    "switches array-anymore") printf '%s\n' \
      "-bool:print 1 or 0, and exit 0" \
      "-no-warn:no warnings" ;;
    "operands array-donesearch") printf '%s\n' "ARRAY" "ID" ;;
    "switches array-donesearch") printf '%s\n' \
      "-no-warn:no warnings" ;;
    "operands array-value") printf '%s\n' "ARRAY" "KEY" ;;
    "switches array-value") printf '%s\n' \
      "-default:print TEXT if there is none, and exit 0" \
      "-no-warn:no warnings" ;;
    "values array-value -default") printf '%s\n' "TEXT" ;;
    "operands array-incr") printf '%s\n' "ARRAY" "KEY" "[N]" ;;
    "switches array-incr") printf '%s\n' \
      "-no-warn:no warnings" ;;
    "switches sed") printf '%s\n' \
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
      "-jobs:use N threads; by default, as many as help" ;;
    "shared") printf '%s\n' \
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
      "-version:print the version" ;;
    "values "*" -field") printf '%s\n' "LIST" ;;
    "values "*" -sep") printf '%s\n' "SEP" ;;
    "values "*" -sep-regexp") printf '%s\n' "EXP" ;;
    "values "*" -where") printf '%s\n' "EXP" ;;
    "values "*" -unless") printf '%s\n' "EXP" ;;
    "values "*" -if") printf '%s\n' "EXPR" ;;
    "values "*" -var") printf '%s\n' "NAME" "VALUE" ;;
    "values "*" -lines") printf '%s\n' "LIST" ;;
    "values "*" -s") printf '%s\n' "TEXT" ;;
    "values "*" -eol") printf '%s\n' "EOL" ;;
    "values "*" -encoding") printf '%s\n' "NAME" ;;
    "values "*" -to") printf '%s\n' "NAME" ;;
    "values "*" -skip") printf '%s\n' "N" ;;
    "values "*" -decimal") printf '%s\n' "MARK" ;;
    "values "*" -backup") printf '%s\n' "SUFFIX" ;;
    "values "*" -output") printf '%s\n' "FILE" ;;
    "values "*" -glob") printf '%s\n' "GLOB" ;;
    "values "*" -color") printf '%s\n' "WHEN" ;;
    "values "*" -jobs") printf '%s\n' "N" ;;
    "values "*" -max-record") printf '%s\n' "SIZE" ;;
    "choices CLASS") printf '%s\n' "alnum" "alpha" "ascii" "boolean" "control" "dict" "digit" "double" "entier" "false" "graph" "integer" "list" "lower" "print" "punct" "space" "true" "upper" "wideinteger" "wordchar" "xdigit" ;;
    "choices STYLE") printf '%s\n' "url" "form" "json" "html" "shell" "regex" "glob" "tcl" ;;
    "choices NAMING") printf '%s\n' "snake" "kebab" "camel" "pascal" "constant" ;;
    "choices FORM") printf '%s\n' "nfc" "nfd" "nfkc" "nfkd" ;;
    "choices RELATION") printf '%s\n' "lt" "le" "eq" "ne" "ge" "gt" ;;
    "choices MARK") printf '%s\n' "." "," ;;
    "choices WHEN") printf '%s\n' "auto" "always" "never" ;;
    "choices EOL") printf '%s\n' "lf" "crlf" "none" ;;
    "choices NAME") printf '%s\n' "utf-8" "utf-16" "utf-16le" "utf-16be" "utf-32" "latin1" "cp1251" "cp1252" "koi8-r" "shift_jis" "gb18030" ;;
  esac
}

# Prints what may follow the given words: a KEY of the table, or "files", on each line.
_tstr_expect() {
  local word operation='' due='' values='' started='' files=''
  for word in "$@"; do
    if [[ -n $values ]]; then
      values=${values#*$'\n'}
    elif [[ -z $operation || $operation == help ]]; then
      [[ $word == string ]] || operation=$word
      due=$(_tstr_table "operands $word")
    elif [[ $operation == sed ]]; then
      break
    elif [[ $operation == array ]]; then
      operation=array-$word
      due=$(_tstr_table "operands $operation")
    elif [[ -z $started && $word =~ ^--?[a-zA-Z] ]]; then
      [[ $word == --* ]] && word=${word#-}
      values=$(_tstr_table "values $operation $word")
      [[ $values == *= ]] && due='' values=${values%$'\n'=}
      values+=${values:+$'\n'}
    elif [[ -z $started && -n $due && $word == -- ]]; then
      started=1
    elif [[ $due == *$'\n'* || $operation == array-* ]]; then
      due=${due#ARRAY} due=${due#*$'\n'} started=1
    elif [[ -n $due ]]; then
      due='' started=''
    elif [[ $word == "then" ]]; then
      operation=''
    else
      files=1
    fi
  done
  local slot=${values:-$due}
  slot=${slot%%$'\n'*}
  if [[ -z $operation || $operation == help ]]; then
    echo operations
  elif [[ $operation == array ]]; then
    echo calls
  elif [[ $operation == sed ]]; then
    if [[ $_tstr_current == --* ]]; then echo "switches sed"; else echo files; fi
  elif [[ -z $values$started && $_tstr_current == -* ]]; then
    echo "switches $operation"
    [[ $operation == array-* ]] || echo shared
  elif [[ $slot == FILE || $slot == ARRAY ]]; then
    echo files
  elif [[ -n $slot || $operation == array-* ]]; then
    echo "choices $slot"
  else
    echo files
    [[ -n $files ]] || echo next
  fi
}

_tstr() {
  local _tstr_current=$2 name=${1##*/} key line words=()
  [[ $name =~ ^t(regsub|regexp|array|sed)$ ]] && words=("${name#t}")
  words+=("${COMP_WORDS[@]:1:COMP_CWORD-1}")
  COMPREPLY=()
  while read -r key; do
    if [[ $key == files ]]; then
      compopt -o filenames 2>/dev/null
      mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$2")
    fi
    while read -r line; do
      [[ $2 == --* && $line == -* ]] && line=-$line
      [[ $line == "$2"* ]] && COMPREPLY+=("${line%%:*}")
    done < <(_tstr_table "$key")
  done < <(_tstr_expect "${words[@]}")
  return 0
}

complete -F _tstr tstr tregsub tregexp tarray tsed
