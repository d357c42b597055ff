# Fish completion for bodyencode.
set -l charsets utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r \
    iso-2022-jp shift_jis gb18030 big5 euc-kr
complete -c bodyencode -s t -l text -d "the input is a body alone; write its MIME fields too"
complete -c bodyencode -s a -l attach -r -d "add a file as an attachment; may be repeated"
complete -c bodyencode -l type -x -d "the input is a body alone, of this type" \
    -a "text/html text/csv text/calendar application/json"
complete -c bodyencode -s A -l attach-as -r -d "attach a file under another name: NAME=FILE"
complete -c bodyencode -l compat -d "write the names of files for older Outlook"
complete -c bodyencode -s e -l encoding -x -d "use this encoding for text that needs one" -a "q b"
complete -c bodyencode -l from -x -d "the charset of unlabelled text that is not UTF-8" \
    -a "$charsets"
complete -c bodyencode -l crlf -d "end every line with CRLF"
complete -c bodyencode -s m -l message -d "the input is one message"
complete -c bodyencode -l mbox -d "the input is a mailbox"
complete -c bodyencode -s q -l quiet -d "print no warnings"
complete -c bodyencode -s h -l help -d "print the help"
complete -c bodyencode -s V -l version -d "print the version"
