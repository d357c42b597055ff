/* gmime-addresses: for each line, which is a list, print its names and addresses as GMime's strict
 * parser finds them. Each is followed by a unit separator. */
#include <gmime/gmime.h>

static void print_mailbox(InternetAddress *address)
{
    const char *const name = internet_address_get_name(address);

    printf("%s\x1f%s\x1f", name ? name : "",
           internet_address_mailbox_get_addr(INTERNET_ADDRESS_MAILBOX(address)));
}

static void print_item(InternetAddress *item)
{
    if (INTERNET_ADDRESS_IS_MAILBOX(item)) {
        print_mailbox(item);
        return;
    }
    InternetAddressList *const members =
        internet_address_group_get_members(INTERNET_ADDRESS_GROUP(item));

    for (int i = 0; i < internet_address_list_length(members); i++)
        print_mailbox(internet_address_list_get_address(members, i));
}

int main(void)
{
    char line[8192];

    g_mime_init();
    GMimeParserOptions *const options = g_mime_parser_options_new();

    g_mime_parser_options_set_address_compliance_mode(options, GMIME_RFC_COMPLIANCE_STRICT);
    while (fgets(line, sizeof line, stdin)) {
        InternetAddressList *const list = internet_address_list_parse(options, g_strchomp(line));

        for (int i = 0; list && i < internet_address_list_length(list); i++)
            print_item(internet_address_list_get_address(list, i));
        putchar('\n');
    }
    return 0;
}
