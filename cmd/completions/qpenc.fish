# Fish completion for qpenc.
complete -c qpenc -s b -l binary -d "no hard breaks: escape CR and LF"
complete -c qpenc -l crlf -d "write every line break as CRLF"
complete -c qpenc -l lf -d "write every line break as LF"
complete -c qpenc -l ebcdic -d "also escape what EBCDIC gateways change"
complete -c qpenc -s w -l wrap -x -d "longest line, 4 to 76 (76); 0 gives no soft breaks"
complete -c qpenc -s q -l quiet -d "no warnings"
complete -c qpenc -s h -l help -d "show this help"
complete -c qpenc -s V -l version -d "show the version and the kernel in use"
