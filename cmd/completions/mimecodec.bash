# Bash completion for the mimecodec commands.

_mimecodec() {
    local word=$2 previous=$3 choices
    local header='-m --message --mbox -t --text -l --lines -r --recursive -s --string'
    header+=' -f --field -c --charset'

    # Bash makes a word of the = in --option=value.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    COMPREPLY=()
    # In bodydecode, these two take no value.
    [[ ${1##*/} == bodydecode && $previous == -[ap] ]] && previous=
    # Only in bodydecode does -d take one.
    [[ ${1##*/} != bodydecode && $previous == -d ]] && previous=
    case $previous in
    -f | --field)
        choices='from to cc subject date message-id references content-type content-disposition
            content-transfer-encoding'
        [[ ${1##*/} == hdrencode ]] && choices='From To Cc Subject Content-Type Content-Disposition'
        ;;
    -p | --parameter) choices='filename name charset boundary' ;;
    -c | --charset | --fallback | --from)
        choices='utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r iso-2022-jp
            shift_jis gb18030 big5 euc-kr'
        ;;
    -e | --encoding) choices='q b' ;;
    --type) choices='text/html text/csv text/calendar application/json' ;;
    -a | --attach | -A | --attach-as | -d | --directory) return ;;
    -w | --wrap | -s | --string | -x | --extract | --only) return ;;
    *)
        [[ $word == -* ]] || return 0
        case ${1##*/} in
        b64enc) choices='-w --wrap --crlf -t --text --url --no-padding' ;;
        b64dec) choices='--strict -i --ignore-garbage -t --text -l --lines --url -d -D --decode' ;;
        bodydecode)
            choices='-t --text -l --list -x --extract -d --directory -H --with-filename -N --number
                -p --plain -a --attachments -m --message --mbox --only --fallback -S --show -j --json'
            ;;
        bodyencode)
            choices='-t --text --type -a --attach -A --attach-as --compat -e --encoding --from --crlf
                -m --message --mbox'
            ;;
        qpenc) choices='-b --binary --crlf --lf --ebcdic -w --wrap' ;;
        qpdec) choices='--strict --crlf --lf -d -D --decode' ;;
        hdrdecode)
            choices="$header -p --parameter -b --bare -n --with-name -H --with-filename -j --json
                -N --number --row -D --iso-date -u --unfold --only --fallback --strict"
            ;;
        hdrencode) choices="$header -e --encoding --from --crlf --compat" ;;
        esac
        choices+=' -q --quiet -h --help -V --version'
        ;;
    esac
    # shellcheck disable=SC2207 # No choice holds a blank, and macOS's bash has no mapfile.
    COMPREPLY=($(compgen -W "$choices" -- "$word"))
}

complete -o default -F _mimecodec b64dec b64enc bodydecode bodyencode hdrdecode hdrencode qpdec qpenc
