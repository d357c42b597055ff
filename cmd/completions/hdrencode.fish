# Fish completion for hdrencode.
set -l charsets utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r \
    iso-2022-jp shift_jis gb18030 big5 euc-kr
complete -c hdrencode -s m -l message -d "the input is one message; its body is copied"
complete -c hdrencode -l mbox -d "the input is a mailbox"
complete -c hdrencode -s t -l text -d "the input is text, which may have folded lines"
complete -c hdrencode -s l -l lines -d "the input is a log; write each line as it comes"
complete -c hdrencode -s r -l recursive -d "also work on the headers of parts"
complete -c hdrencode -s s -l string -x -d "read TEXT instead of files"
complete -c hdrencode -s f -l field -x -d "make one field of this name from all the input" \
    -a "From To Cc Subject Content-Type Content-Disposition"
complete -c hdrencode -s c -l charset -x -d "write the first of these charsets that fits the text" \
    -a "$charsets"
complete -c hdrencode -s e -l encoding -x -d "use this encoding for every word" -a "q b"
complete -c hdrencode -l from -x -d "read this charset instead of UTF-8" -a "$charsets"
complete -c hdrencode -l crlf -d "end the lines of the header or text with CRLF"
complete -c hdrencode -l compat -d "write Content-Type's name for older Outlook"
complete -c hdrencode -s q -l quiet -d "print no warnings"
complete -c hdrencode -s h -l help -d "print the help"
complete -c hdrencode -s V -l version -d "print the version"
