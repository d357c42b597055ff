#compdef b64dec b64enc hdrdecode hdrencode qpdec qpenc

local -a own modes
local charsets='utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r'
charsets+=' iso-2022-jp shift_jis gb18030 big5 euc-kr'
local fields='from to cc subject date message-id references content-type content-disposition'
fields+=' content-transfer-encoding'

modes=(
    {-m,--message}"[the input is one message; its body is copied]"
    "--mbox[the input is a mailbox]"
    {-t,--text}"[the input is text; an indented line continues]"
    {-l,--lines}"[the input is text; each line is answered at once]"
    {-s+,--string=}"[read TEXT instead of files]:string: "
)

case $service in
b64dec)
    own=(
        "--strict[make every repair an error]"
        {-i,--ignore-garbage}"[skip foreign characters silently; see no trailer]"
        {-t,--text}"[turn each decoded CRLF into LF]"
        "--url[also accept - and _]"
    )
    ;;
b64enc)
    own=(
        {-w+,--wrap=}"[line width (76); 0 writes no line ends]:wrap: "
        "--crlf[end lines with CRLF]"
        {-t,--text}"[turn each bare LF into CRLF before encoding]"
        "--url[use the URL alphabet, with - and _]"
        "--no-padding[write no =]"
    )
    ;;
hdrdecode)
    own=(
        $modes
        '*'{-f+,--field=}"[print only the values of these fields]:field:($fields)"
        '*'{-p+,--parameter=}"[print the first of these parameters that is present]:parameter:(filename name charset boundary)"
        {-b,--bare}"[print addresses, ids, types or file names alone]"
        {-n,--with-name}"[start each value with the field's name]"
        {-H,--with-filename}"[start each value with the file's name]"
        {-j,--json}"[print a JSON object for each field]"
        {-u,--unfold}"[unfold every field]"
        {-c+,--charset=}"[write this charset instead of UTF-8]:charset:($charsets)"
        "--fallback=[the charset of unlabelled 8-bit text]:fallback:($charsets)"
        "--strict[accept only what RFC 2047 allows]"
    )
    ;;
hdrencode)
    own=(
        $modes
        {-f+,--field=}"[make one field of this name from all the input]:field:(From To Cc Subject Content-Type Content-Disposition)"
        {-c+,--charset=}"[use the first of these that holds the text (UTF-8)]:charset:($charsets)"
        {-e+,--encoding=}"[always use this encoding]:encoding:(q b)"
        "--from=[the input's charset (UTF-8)]:from:($charsets)"
        "--crlf[end the lines of the header or text with CRLF]"
        "--compat[write Content-Type's name for older Outlook]"
    )
    ;;
qpdec)
    own=(
        "--strict[make each illegal form of RFC 2045 an error]"
        "--crlf[write every hard break as CRLF]"
        "--lf[write every hard break as LF]"
    )
    ;;
qpenc)
    own=(
        {-b,--binary}"[no hard breaks\: escape CR and LF]"
        "--crlf[write every line break as CRLF]"
        "--lf[write every line break as LF]"
        "--ebcdic[also escape what EBCDIC gateways change]"
        {-w+,--wrap=}"[longest line, 4 to 76 (76); 0 gives no soft breaks]:wrap: "
    )
    ;;
esac

_arguments -s -S $own \
    {-q,--quiet}"[no warnings]" \
    {-h,--help}"[show this help]" \
    {-V,--version}"[show the version and the kernel in use]" \
    '*:file:_files'
