# Fish completion for qpdec.
complete -c qpdec -l strict -d "report what RFC 2045 forbids as an error"
complete -c qpdec -l crlf -d "write every line break as CRLF"
complete -c qpdec -l lf -d "write every line break as LF"
complete -c qpdec -s d -s D -l decode -d "ignored, since it always decodes"
complete -c qpdec -s q -l quiet -d "print no warnings"
complete -c qpdec -s h -l help -d "print the help"
complete -c qpdec -s V -l version -d "print the version"
