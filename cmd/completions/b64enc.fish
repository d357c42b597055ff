# Fish completion for b64enc.
complete -c b64enc -s w -l wrap -x -d "line width (76); 0 writes no line ends"
complete -c b64enc -l crlf -d "end lines with CRLF"
complete -c b64enc -s t -l text -d "turn each bare LF into CRLF before encoding"
complete -c b64enc -l url -d "use the URL alphabet, with - and _"
complete -c b64enc -l no-padding -d "write no ="
complete -c b64enc -s q -l quiet -d "no warnings"
complete -c b64enc -s h -l help -d "show this help"
complete -c b64enc -s V -l version -d "show the version and the kernel in use"
