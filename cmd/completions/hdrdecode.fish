# Fish completion for hdrdecode.
set -l charsets utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r \
    iso-2022-jp shift_jis gb18030 big5 euc-kr
set -l fields from to cc subject date message-id references content-type \
    content-disposition content-transfer-encoding
complete -c hdrdecode -s m -l message -d "the input is one message; its body is copied"
complete -c hdrdecode -l mbox -d "the input is a mailbox"
complete -c hdrdecode -l only -x -d "take only these messages, such as 3,8-12 or 100-"
complete -c hdrdecode -s t -l text -d "the input is text, which may have folded lines"
complete -c hdrdecode -s l -l lines -d "the input is a log; write each line as it comes"
complete -c hdrdecode -s r -l recursive -d "also work on the headers of parts"
complete -c hdrdecode -s s -l string -x -d "read TEXT instead of files"
complete -c hdrdecode -s f -l field -x -d "print only the values of these fields" -a "$fields"
complete -c hdrdecode -s p -l parameter -x -d "print the first of these parameters that is present" \
    -a "filename name charset boundary"
complete -c hdrdecode -s b -l bare -d "print addresses, ids, types or file names alone"
complete -c hdrdecode -s n -l with-name -d "start each value with the field's name"
complete -c hdrdecode -s H -l with-filename -d "start each value with the name of the input file"
complete -c hdrdecode -s N -l number -d "start each value with the number of the message"
complete -c hdrdecode -l row -d "print each header's values as one line, with tabs"
complete -c hdrdecode -s D -l iso-date -d "print dates in UTC, as 2001-02-03T04:05:06Z"
complete -c hdrdecode -s j -l json -d "print a JSON object for each field"
complete -c hdrdecode -s u -l unfold -d "put every field on one line"
complete -c hdrdecode -s c -l charset -x -d "write this charset instead of UTF-8" -a "$charsets"
complete -c hdrdecode -l fallback -x -d "the charset of unlabelled 8-bit text" -a "$charsets"
complete -c hdrdecode -l strict -d "accept only what RFC 2047 allows"
complete -c hdrdecode -s q -l quiet -d "print no warnings"
complete -c hdrdecode -s h -l help -d "print the help"
complete -c hdrdecode -s V -l version -d "print the version"
