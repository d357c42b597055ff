# Fish completion for b64dec.
complete -c b64dec -l strict -d "make every repair an error"
complete -c b64dec -s i -l ignore-garbage -d "skip foreign characters silently; see no trailer"
complete -c b64dec -s t -l text -d "turn each decoded CRLF into LF"
complete -c b64dec -l url -d "also accept - and _"
complete -c b64dec -s q -l quiet -d "no warnings"
complete -c b64dec -s h -l help -d "show this help"
complete -c b64dec -s V -l version -d "show the version and the kernel in use"
