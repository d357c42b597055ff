#include "row.h"

#include "common/diag.h"
#include "common/output.h"

#include <stdlib.h>

enum { COLUMN_IN_MEMORY = 4 * MC_FIELD_MAX };

void row_start(struct row *row, const struct names *names)
{
    *row = (struct row){names, require_memory(malloc(names->count * sizeof *row->columns))};
    for (size_t i = 0; i < names->count; i++)
        row->columns[i] = (struct column){0};
}

static void add_text(struct column *column, mc_text text)
{
    if (column->size && column->size + text.size > COLUMN_IN_MEMORY) {
        if (!scratch_write(&column->file, column->in_file, (mc_text){column->text, column->size}))
            return;
        column->in_file += column->size;
        column->size = 0;
    }
    if (column->size + text.size > column->capacity) {
        column->capacity = column->size + column->size / 2 + text.size + 256;
        column->text = require_memory(realloc(column->text, column->capacity));
    }
    memcpy(column->text + column->size, text.data, text.size);
    column->size += text.size;
}

void row_add(struct row *row, mc_text name, mc_text value)
{
    for (size_t i = 0; i < row->names->count && value.size; i++) {
        struct column *const column = &row->columns[i];

        if (!same_name(row->names->items[i], name))
            continue;
        if (column->size)
            add_text(column, NAME(", "));
        add_text(column, value);
    }
}

static void print_and_empty(struct column *column)
{
    static char piece[65536];

    for (uint64_t done = 0; done < column->in_file; done += sizeof piece) {
        const uint64_t left = column->in_file - done;
        const size_t size = left < sizeof piece ? (size_t)left : sizeof piece;

        if (!scratch_read(&column->file, done, piece, size))
            break;
        print_column((mc_text){piece, size});
    }
    if (column->size)
        print_column((mc_text){column->text, column->size});
    column->in_file = column->size = 0;
}

void row_print(struct row *row)
{
    for (size_t i = 0; i < row->names->count; i++) {
        print_and_empty(&row->columns[i]);
        output_string(i + 1 < row->names->count ? "\t" : "\n");
    }
}
