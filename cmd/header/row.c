#include "row.h"

#include "common/diag.h"
#include "common/output.h"
#include "common/prefix.h"

#include <stdlib.h>

void row_start(struct row *row, const struct names *names)
{
    *row = (struct row){names, require_memory(malloc(names->count * sizeof *row->columns))};
    for (size_t i = 0; i < names->count; i++)
        row->columns[i] = (struct spool){0};
}

void row_add(struct row *row, mc_text name, mc_text value)
{
    for (size_t i = 0; i < row->names->count && value.size; i++) {
        struct spool *const column = &row->columns[i];

        if (!same_name(row->names->items[i], name))
            continue;
        if (column->in_memory || column->in_file)
            spool_add(column, NAME(", "));
        spool_add(column, value);
    }
}

static void print_piece(void *state, mc_text piece)
{
    (void)state;
    print_column(piece);
}

void row_print(struct row *row)
{
    for (size_t i = 0; i < row->names->count; i++) {
        spool_read(&row->columns[i], print_piece, NULL);
        spool_clear(&row->columns[i]);
        output_string(i + 1 < row->names->count ? "\t" : "\n");
    }
}
