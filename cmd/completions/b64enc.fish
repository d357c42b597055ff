# Fish completion for b64enc.
complete -c b64enc -s w -l wrap -x -d "write lines of N characters, not 76; 0 for no lines"
complete -c b64enc -l crlf -d "end lines with CRLF"
complete -c b64enc -s t -l text -d "turn each bare LF into CRLF before encoding"
complete -c b64enc -l url -d "use the URL alphabet, with - and _"
complete -c b64enc -l no-padding -d "do not pad the end with ="
complete -c b64enc -s q -l quiet -d "print no warnings"
complete -c b64enc -s h -l help -d "print the help"
complete -c b64enc -s V -l version -d "print the version"
