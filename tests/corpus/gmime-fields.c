/* gmime-fields FILE...: a line for each message with GMime's date, and first sender and name. */
#include "../unit/check.h"

#include <fcntl.h>
#include <gmime/gmime.h>

static void print_fields(GMimeMessage *message)
{
    GDateTime *const date = g_mime_message_get_date(message);
    InternetAddressList *const senders = g_mime_message_get_from(message);
    InternetAddress *const first = internet_address_list_get_address(senders, 0);
    const char *const name = first ? internet_address_get_name(first) : NULL;

    printf("%s\x1f", date ? g_date_time_format(g_date_time_to_utc(date), "%FT%TZ") : "");
    if (first && INTERNET_ADDRESS_IS_MAILBOX(first))
        printf("%s", internet_address_mailbox_get_addr(INTERNET_ADDRESS_MAILBOX(first)));
    printf("\x1f%s\x1e", name ? name : "");
}

int main(int argc, char **argv)
{
    g_mime_init();
    for (int i = 1; i < argc; i++) {
        GMimeStream *const stream = g_mime_stream_fs_open(argv[i], O_RDONLY, 0, NULL);

        CHECK(stream);
        GMimeParser *const parser = g_mime_parser_new_with_stream(stream);
        GMimeMessage *const message = g_mime_parser_construct_message(parser, NULL);

        CHECK(message);
        print_fields(message);
        g_object_unref(message);
        g_object_unref(parser);
        g_object_unref(stream);
    }
    return 0;
}
