/* attach FILE: what bodyencode -a does to the message on standard input, in a user's few lines. */
#include <mimecodec.h>
#include <stdio.h>

static void print(void *state, mc_text piece)
{
    (void)fwrite(piece.data, 1, piece.size, state);
}

static bool read_file(void *state, uint64_t offset, void *data, size_t *size)
{
    FILE *const file = state;

    *size = fseek(file, (long)offset, SEEK_SET) == 0 ? fread(data, 1, *size, file) : 0;
    return !ferror(file);
}

int main(int argc, char **argv)
{
    FILE *const file = argc > 1 ? fopen(argv[1], "rb") : NULL;
    mc_parser *parser;
    mc_body *body;
    char in[65536];

    if (!file || mc_parser_new(&parser, MC_RECURSIVE) ||
        mc_body_new(&body, MC_BODY_ENCODE, 0, &(mc_body_calls){.state = stdout, .write = print}) ||
        mc_body_attach(body, argv[1], NULL, read_file, file))
        return 1;
    for (size_t size = 1; size;) {
        size = fread(in, 1, sizeof in, stdin);
        mc_parser_feed(parser, in, size);
        for (const mc_event *event; (event = mc_parser_next(parser));)
            if (event->status == MC_NO_MEMORY || mc_body_take(body, event))
                return 1;
    }
    mc_body_free(body);
    mc_parser_free(parser);
    return fclose(file) || ferror(stdin) || fflush(stdout) || ferror(stdout);
}
