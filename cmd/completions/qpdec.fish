# Fish completion for qpdec.
complete -c qpdec -l strict -d "make each illegal form of RFC 2045 an error"
complete -c qpdec -l crlf -d "write every hard break as CRLF"
complete -c qpdec -l lf -d "write every hard break as LF"
complete -c qpdec -s q -l quiet -d "no warnings"
complete -c qpdec -s h -l help -d "show this help"
complete -c qpdec -s V -l version -d "show the version and the kernel in use"
