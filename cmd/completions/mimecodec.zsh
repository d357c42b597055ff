#compdef b64dec b64enc bodydecode bodyencode hdrdecode hdrencode qpdec qpenc

local -a own modes
local charsets='utf-8 iso-8859-1 iso-8859-15 windows-1251 windows-1252 koi8-r'
charsets+=' iso-2022-jp shift_jis gb18030 big5 euc-kr'
local fields='from to cc subject date message-id references content-type content-disposition'
fields+=' content-transfer-encoding'

modes=(
    {-m,--message}"[the input is one message; its body is copied]"
    "--mbox[the input is a mailbox]"
    {-t,--text}"[the input is text, which may have folded lines]"
    {-l,--lines}"[the input is a log; write each line as it comes]"
    {-r,--recursive}"[also work on the headers of parts]"
    {-s+,--string=}"[read TEXT instead of files]:string: "
)

case $service in
b64dec)
    own=(
        "--strict[report any damage as an error]"
        {-i,--ignore-garbage}"[skip what is not base64, and decode to the end]"
        {-t,--text}"[turn each decoded CRLF into LF]"
        {-l,--lines}"[decode each line by itself, and print a line for it]"
        "--url[also accept the URL alphabet, with - and _]"
        {-d,-D,--decode}"[ignored, since it always decodes]"
    )
    ;;
b64enc)
    own=(
        {-w+,--wrap=}"[write lines of N characters, not 76; 0 for no lines]:wrap: "
        "--crlf[end lines with CRLF]"
        {-t,--text}"[turn each bare LF into CRLF before encoding]"
        "--url[use the URL alphabet, with - and _]"
        "--no-padding[do not pad the end with =]"
    )
    ;;
bodydecode)
    own=(
        {-S,--show}"[print the main fields, the text and the file names]"
        {-j,--json}"[print each message as a JSON object]"
        {-p,--plain}"[print the text as a mail reader shows it]"
        {-t,--text}"[print the text parts as they were sent, in UTF-8]"
        {-l,--list}"[list the parts\: number, type, size and file name]"
        {-a,--attachments}"[with -l or -d\: choose the files that -S lists]"
        '*'{-x+,--extract=}"[choose parts by number, type or file name]:extract: "
        {-d+,--directory=}"[save parts in DIR, and print their paths]:directory:_files -/"
        {-H,--with-filename}"[start each line with the name of the input file]"
        {-N,--number}"[start each line with the number of the message]"
        {-m,--message}"[the input is one message]"
        "--mbox[the input is a mailbox]"
        "*--only=[take only these messages, such as 3,8-12 or 100-]:list: "
        "--fallback=[the charset of text that has no usable label]:fallback:($charsets)"
    )
    ;;
bodyencode)
    own=(
        {-t,--text}"[the input is a body alone; write its MIME fields too]"
        '*'{-a+,--attach=}"[add a file as an attachment; may be repeated]:attach:_files"
        '*'{-A+,--attach-as=}"[attach a file under another name]:NAME=FILE: "
        "--type=[the input is a body alone, of this type]:type:(text/html text/csv text/calendar application/json)"
        "--compat[write the names of files for older Outlook]"
        {-e+,--encoding=}"[use this encoding for text that needs one]:encoding:(q b)"
        "--from=[the charset of unlabelled text that is not UTF-8]:from:($charsets)"
        "--crlf[end every line with CRLF]"
        {-m,--message}"[the input is one message]"
        "--mbox[the input is a mailbox]"
    )
    ;;
hdrdecode)
    own=(
        $modes
        "*--only=[take only these messages, such as 3,8-12 or 100-]:list: "
        '*'{-f+,--field=}"[print only the values of these fields]:field:($fields)"
        '*'{-p+,--parameter=}"[print the first of these parameters that is present]:parameter:(filename name charset boundary)"
        {-b,--bare}"[print addresses, ids, types or file names alone]"
        {-n,--with-name}"[start each value with the field's name]"
        {-H,--with-filename}"[start each value with the name of the input file]"
        {-N,--number}"[start each value with the number of the message]"
        "--row[print each header's values as one line, with tabs]"
        {-D,--iso-date}"[print dates in UTC, as 2001-02-03T04\:05\:06Z]"
        {-j,--json}"[print a JSON object for each field]"
        {-u,--unfold}"[put every field on one line]"
        {-c+,--charset=}"[write this charset instead of UTF-8]:charset:($charsets)"
        "--fallback=[the charset of unlabelled 8-bit text]:fallback:($charsets)"
        "--strict[accept only what RFC 2047 allows]"
    )
    ;;
hdrencode)
    own=(
        $modes
        {-f+,--field=}"[make one field of this name from all the input]:field:(From To Cc Subject Content-Type Content-Disposition)"
        {-c+,--charset=}"[write the first of these charsets that fits the text]:charset:($charsets)"
        {-e+,--encoding=}"[use this encoding for every word]:encoding:(q b)"
        "--from=[read this charset instead of UTF-8]:from:($charsets)"
        "--crlf[end the lines of the header or text with CRLF]"
        "--compat[write Content-Type's name for older Outlook]"
    )
    ;;
qpdec)
    own=(
        "--strict[report what RFC 2045 forbids as an error]"
        "--crlf[write every line break as CRLF]"
        "--lf[write every line break as LF]"
        {-d,-D,--decode}"[ignored, since it always decodes]"
    )
    ;;
qpenc)
    own=(
        {-b,--binary}"[the input is not text, so escape its CR and LF too]"
        "--crlf[write every line break as CRLF]"
        "--lf[write every line break as LF]"
        "--ebcdic[also escape what EBCDIC gateways change]"
        {-w+,--wrap=}"[break lines at N characters, not 76; 0 for never]:wrap: "
    )
    ;;
esac

_arguments -s -S $own \
    {-q,--quiet}"[print no warnings]" \
    {-h,--help}"[print the help]" \
    {-V,--version}"[print the version]" \
    '*:file:_files'
