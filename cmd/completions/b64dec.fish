# Fish completion for b64dec.
complete -c b64dec -l strict -d "report any damage as an error"
complete -c b64dec -s i -l ignore-garbage -d "skip what is not base64, and decode to the end"
complete -c b64dec -s t -l text -d "turn each decoded CRLF into LF"
complete -c b64dec -s l -l lines -d "decode each line by itself, and print a line for it"
complete -c b64dec -l url -d "also accept the URL alphabet, with - and _"
complete -c b64dec -s q -l quiet -d "print no warnings"
complete -c b64dec -s h -l help -d "print the help"
complete -c b64dec -s V -l version -d "print the version"
