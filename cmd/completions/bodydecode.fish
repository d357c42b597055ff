# Fish completion for bodydecode.
set -l charsets utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r \
    iso-2022-jp shift_jis gb18030 big5 euc-kr
complete -c bodydecode -s S -l show -d "print the main fields, the text and the file names"
complete -c bodydecode -s j -l json -d "print each message as a JSON object"
complete -c bodydecode -s p -l plain -d "print the text as a mail reader shows it"
complete -c bodydecode -s t -l text -d "print the text parts as they were sent, in UTF-8"
complete -c bodydecode -s l -l list -d "list the parts: number, type, size and file name"
complete -c bodydecode -s a -l attachments -d "with -l or -d: choose the files that -S lists"
complete -c bodydecode -s x -l extract -x -d "choose parts by number, type or file name"
complete -c bodydecode -s d -l directory -x -d "save parts in DIR, and print their paths" \
    -a "(__fish_complete_directories)"
complete -c bodydecode -s H -l with-filename -d "start each line with the name of the input file"
complete -c bodydecode -s N -l number -d "start each line with the number of the message"
complete -c bodydecode -s m -l message -d "the input is one message"
complete -c bodydecode -l mbox -d "the input is a mailbox"
complete -c bodydecode -l only -x -d "take only these messages, such as 3,8-12 or 100-"
complete -c bodydecode -l fallback -x -d "the charset of text that has no usable label" \
    -a "$charsets"
complete -c bodydecode -s q -l quiet -d "print no warnings"
complete -c bodydecode -s h -l help -d "print the help"
complete -c bodydecode -s V -l version -d "print the version"
