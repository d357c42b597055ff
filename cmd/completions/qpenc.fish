# Fish completion for qpenc.
complete -c qpenc -s b -l binary -d "the input is not text, so escape its CR and LF too"
complete -c qpenc -l crlf -d "write every line break as CRLF"
complete -c qpenc -l lf -d "write every line break as LF"
complete -c qpenc -l ebcdic -d "also escape what EBCDIC gateways change"
complete -c qpenc -s w -l wrap -x -d "break lines at N characters, not 76; 0 for never"
complete -c qpenc -s q -l quiet -d "print no warnings"
complete -c qpenc -s h -l help -d "print the help"
complete -c qpenc -s V -l version -d "print the version"
