#include "body/html/rows.h"

void mci_rows_end_cell(struct rows *rows)
{
    const uint64_t table = rows->tables;

    if (!table)
        return;
    if (rows->with_text == table) {
        rows->going_on = rows->with_lines < table ? table : 0;
        rows->with_text--;
    }
    if (rows->with_lines == table)
        rows->with_lines--;
    if (rows->going_on == table)
        rows->is_in_later_cell = false;
}

void mci_rows_start_cell(struct rows *rows)
{
    if (rows->going_on == rows->tables)
        rows->is_in_later_cell = true;
}

void mci_rows_end_row(struct rows *rows)
{
    if (rows->going_on == rows->tables)
        rows->going_on = 0;
}

void mci_rows_keep_lines(struct rows *rows)
{
    rows->with_lines = rows->tables;
    rows->going_on = 0;
}
