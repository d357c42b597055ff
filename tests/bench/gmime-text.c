/* gmime-text MAILBOX: GMime prints every text part as UTF-8, for the benchmark. */
#include "../unit/check.h"

#include <fcntl.h>
#include <gmime/gmime.h>

static void print_text(GMimeObject *parent, GMimeObject *part, gpointer state)
{
    char *const text =
        GMIME_IS_TEXT_PART(part) ? g_mime_text_part_get_text(GMIME_TEXT_PART(part)) : NULL;

    (void)parent;
    (void)state;
    CHECK(!text || fputs(text, stdout) >= 0);
    g_free(text);
}

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    g_mime_init();
    GMimeStream *const stream = g_mime_stream_fs_open(argv[1], O_RDONLY, 0, NULL);
    CHECK(stream);
    GMimeParser *const parser = g_mime_parser_new_with_stream(stream);

    g_mime_parser_set_format(parser, GMIME_FORMAT_MBOX);
    while (!g_mime_parser_eos(parser)) {
        GMimeMessage *const message = g_mime_parser_construct_message(parser, NULL);

        CHECK(message);
        g_mime_message_foreach(message, print_text, NULL);
        g_object_unref(message);
    }
    return 0;
}
