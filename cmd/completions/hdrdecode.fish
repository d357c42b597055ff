# Fish completion for hdrdecode.
set -l charsets utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r \
    iso-2022-jp shift_jis gb18030 big5 euc-kr
complete -c hdrdecode -s m -l message -d "the input is one message; its body is copied"
complete -c hdrdecode -l mbox -d "the input is a mailbox"
complete -c hdrdecode -s t -l text -d "the input is text; an indented line continues"
complete -c hdrdecode -s l -l lines -d "the input is text; each line is answered at once"
complete -c hdrdecode -s s -l string -x -d "read TEXT instead of files"
complete -c hdrdecode -s f -l field -x -d "print only the values of these fields" \
    -a "from to cc subject date message-id references content-type content-disposition \
    content-transfer-encoding"
complete -c hdrdecode -s p -l parameter -x -d "print the first of these parameters that is present" \
    -a "filename name charset boundary"
complete -c hdrdecode -s b -l bare -d "print addresses, ids, types or file names alone"
complete -c hdrdecode -s n -l with-name -d "start each value with the field's name"
complete -c hdrdecode -s H -l with-filename -d "start each value with the file's name"
complete -c hdrdecode -s j -l json -d "print a JSON object for each field"
complete -c hdrdecode -s u -l unfold -d "unfold every field"
complete -c hdrdecode -s c -l charset -x -d "write this charset instead of UTF-8" -a "$charsets"
complete -c hdrdecode -l fallback -x -d "the charset of unlabelled 8-bit text" -a "$charsets"
complete -c hdrdecode -l strict -d "accept only what RFC 2047 allows"
complete -c hdrdecode -s q -l quiet -d "no warnings"
complete -c hdrdecode -s h -l help -d "show this help"
complete -c hdrdecode -s V -l version -d "show the version and the kernel in use"
